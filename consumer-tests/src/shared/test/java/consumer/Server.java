package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ApplicationContext;

/** The running application, which all tests share. It uses no test library that Beacon has as an option. */
public final class Server {

    public static final ApplicationContext context = SpringApplication.run(Shop.class, "--server.port=0");

    private static final HttpClient client =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Server() {}

    public static Answer get(String path, String... headers) throws Exception {
        return send("GET", path, "", headers);
    }

    /** The headers are names and values in turn. */
    public static Answer send(String method, String path, String body, String... headers) throws Exception {
        String port = context.getEnvironment().getProperty("local.server.port");
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + "/shop" + path))
                .timeout(Duration.ofSeconds(60))
                .method(method, BodyPublishers.ofString(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        return new Answer(client.send(request.build(), BodyHandlers.ofString()));
    }

    public record Answer(HttpResponse<String> response) {

        public Answer is(int status, String... bodyParts) {
            assertEquals(status, response.statusCode(), () -> response + ": " + response.body());
            for (String part : bodyParts) {
                assertTrue(response.body().contains(part), () -> response + " lacks " + part + ": " + response.body());
            }
            return this;
        }

        public Answer has(String header, String value) {
            assertEquals(List.of(value), response.headers().allValues(header), () -> header + " of " + response);
            return this;
        }
    }
}
