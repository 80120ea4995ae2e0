import com.google.gson.JsonParser;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A small client of PJM's Markets Gateway. It knows nothing of isosim. */
public class Gateway {
    public static class RefusedException extends Exception {
        RefusedException(String text) {
            super(text);
        }
    }

    private static final ZoneId EASTERN = ZoneId.of("America/New_York");
    private static final int ATTEMPTS = 7;

    private final HttpClient http = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final String emktUrl;
    private final String token;

    public Gateway(String ssoUrl, String emktUrl, String user, String password)
            throws IOException, InterruptedException {
        this.emktUrl = emktUrl;
        String reply = post(ssoUrl + "/authenticate", "", "X-OpenAM-Username", user, "X-OpenAM-Password", password);
        token = JsonParser.parseString(reply).getAsJsonObject().get("tokenId").getAsString();
    }

    /** {@code mw} has a number for each of the day's 23, 24 or 25 hours. Returns the transaction id. */
    public String bidDemand(long node, LocalDate day, List<Double> mw)
            throws IOException, InterruptedException, RefusedException {
        var start = day.atStartOfDay(EASTERN);
        long length = Duration.between(start, start.plusDays(1)).toHours();
        if (mw.size() != length) {
            throw new IllegalArgumentException(day + " has " + length + " hours");
        }
        var hours = new StringBuilder();
        for (double value : mw) {
            boolean isDuplicate = !start.equals(start.withEarlierOffsetAtOverlap());
            hours.append("""
                <DemandBidHourly hour="%s" isDuplicateHour="%s"><FixedDemand>%s</FixedDemand></DemandBidHourly>
                """.formatted(start.getHour() + 1, isDuplicate, value));
            start = start.plusHours(1);
        }
        String body = """
            <?xml version="1.0"?>
            <Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body>
              <SubmitRequest xmlns="http://emkt.pjm.com/emkt/xml">
                <DemandBid location="%s" day="%s">%s</DemandBid>
              </SubmitRequest>
            </Body></Envelope>""".formatted(node, day, hours);
        String reply = post(emktUrl + "/submit", body, "Content-Type", "text/xml", "Cookie", "pjmauth=" + token);
        // A refusal has status 200 too.
        return text(reply, "TransactionID")
            .orElseThrow(() -> new RefusedException(text(reply, "Text").orElse(reply)));
    }

    private static Optional<String> text(String xml, String name) {
        var element = Pattern.compile("<(?:\\w+:)?" + name + ">([^<]*)");
        return element.matcher(xml).results().findFirst().map(found -> found.group(1));
    }

    /** A demand bid replaces the last, so it is safe to send again when no reply comes. */
    private String post(String url, String body, String... headers) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(URI.create(url))
            .headers(headers)
            .timeout(Duration.ofSeconds(10))
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
        IOException failure = null;
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Thread.sleep(100L * ((1 << attempt) - 1));
            try {
                var reply = http.send(request, HttpResponse.BodyHandlers.ofString());
                if (reply.statusCode() == 200) {
                    return reply.body();
                }
                failure = new IOException(url + ": status " + reply.statusCode());
                if (reply.statusCode() < 500) {
                    break;
                }
            } catch (IOException error) {
                failure = error;
            }
        }
        throw failure;
    }
}
