import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.LocalDate;
import java.time.ZoneId;

/** Bids 10 MW in every hour of tomorrow, by its own clock. It uses no proxy. */
public class Tomorrow {
    public static void main(String[] arguments) throws Exception {
        var eastern = ZoneId.of("America/New_York");
        var day = LocalDate.now(eastern).plusDays(1);
        var hours = new StringBuilder();
        for (var start = day.atStartOfDay(eastern); start.toLocalDate().equals(day); start = start.plusHours(1)) {
            hours.append("<DemandBidHourly hour='%d' isDuplicateHour='%b'><FixedDemand>10</FixedDemand></DemandBidHourly>"
                .formatted(start.getHour() + 1, !start.equals(start.withEarlierOffsetAtOverlap())));
        }
        var client = HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
        var login = HttpRequest.newBuilder(URI.create("https://sso.iso.test/access/authenticate"))
            .headers("X-OpenAM-Username", "acme", "X-OpenAM-Password", "isosim")
            .POST(HttpRequest.BodyPublishers.noBody());
        String token = client.send(login.build(), BodyHandlers.ofString()).body().split("\"")[3];
        var bid = HttpRequest.newBuilder(URI.create("https://gateway.iso.test/marketsgateway/xml/submit"))
            .headers("Content-Type", "text/xml", "Cookie", "pjmauth=" + token)
            .POST(HttpRequest.BodyPublishers.ofString("""
                <?xml version="1.0"?><Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
                <SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml"><DemandBid location="51291" day="%s">%s
                </DemandBid></SubmitRequest></Body></Envelope>""".formatted(day, hours)));
        System.out.println(client.send(bid.build(), BodyHandlers.ofString()).body());
    }
}
