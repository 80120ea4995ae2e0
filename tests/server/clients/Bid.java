import java.net.HttpURLConnection;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;

/** The same client, on both of Java's HTTP libraries. Its certificate is the default key store's. */
public class Bid {
    public static void main(String[] files) throws Exception {
        var login = (HttpURLConnection)
            URI.create("https://sso.iso.test/access/authenticate/pjmauthcert").toURL().openConnection();
        login.setRequestMethod("POST");
        login.setRequestProperty("X-OpenAM-Username", "acme");
        login.setRequestProperty("X-OpenAM-Password", "isosim");
        String token = new String(login.getInputStream().readAllBytes()).split("\"")[3];

        var client = HttpClient.newHttpClient();
        String[] operations = {"submit", "query"};
        for (int i = 0; i < operations.length; i++) {
            var request = HttpRequest
                .newBuilder(URI.create("https://gateway.iso.test/marketsgateway/xml/" + operations[i]))
                .header("Content-Type", "text/xml")
                .header("Cookie", "pjmauth=" + token)
                .POST(HttpRequest.BodyPublishers.ofFile(Path.of(files[i])))
                .build();
            System.out.println(client.send(request, HttpResponse.BodyHandlers.ofString()).body());
        }
    }
}
