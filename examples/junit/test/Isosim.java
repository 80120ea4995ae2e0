import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.Map;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Starts one simulator for the JVM, and gives each test a sandbox that is frozen at {@code now}.
 * With ISOSIM_SERVER, and ISOSIM_TOKEN if it has one, a running server is used instead.
 */
class Isosim implements BeforeEachCallback, AfterEachCallback {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final Gson JSON = new Gson();
    private static String server = System.getenv("ISOSIM_SERVER");
    private static Process process;

    private final String now;
    private String path = "";

    Isosim(String now) {
        this.now = now;
    }

    private static synchronized void start() throws Exception {
        if (server != null) return;
        var ready = Files.createTempFile("isosim", ".json");
        Files.delete(ready);
        // Its standard input closes when the JVM ends, however that comes.
        process = new ProcessBuilder("isosim", "serve", "--port", "0", "--ready-file", ready.toString(), "--stop-with-stdin")
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
        while (!Files.exists(ready)) {
            assertTrue(process.isAlive(), "isosim did not start");
            Thread.sleep(20);
        }
        server = JSON.fromJson(Files.readString(ready), JsonObject.class).get("url").getAsString();
    }

    @Override
    public void beforeEach(ExtensionContext context) throws Exception {
        start();
        path = "";
        path = "/" + call("POST", "", Map.of("now", now)).get("id").getAsString();
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        if (!path.isEmpty()) call("DELETE", "", null);
    }

    /** A call to the control API, below this sandbox. */
    JsonObject call(String method, String below, Object body) throws Exception {
        var request = HttpRequest.newBuilder(URI.create(server + "/_isosim/sandboxes" + path + below))
            .method(method, HttpRequest.BodyPublishers.ofString(body == null ? "" : JSON.toJson(body)));
        String token = System.getenv("ISOSIM_TOKEN");
        if (token != null) request.header("Authorization", "Bearer " + token);
        var reply = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertTrue(reply.statusCode() < 300, reply.body());
        return JSON.fromJson(reply.body(), JsonObject.class);
    }

    String url() {
        return server + "/s" + path;
    }

    void setClock(String time) throws Exception {
        call("PUT", "/clock", Map.of("now", time));
    }

    JsonArray stored(String table) throws Exception {
        return call("GET", "/data/" + table, null).getAsJsonArray("records");
    }

    void assertClean(String... allowedRules) throws Exception {
        String query = allowedRules.length == 0 ? "" : "?allow=" + String.join(",", allowedRules);
        var verdict = call("GET", "/verdict" + query, null);
        assertTrue(verdict.get("clean").getAsBoolean(), verdict.get("problems").toString());
    }
}
