package dev.beacon.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.http.HttpHeaders;

/** The gallery, started from the code that Spring AOT generated. The build sets {@code spring.aot.enabled}. */
class AotIT {

    private final HttpClient client = HttpClient.newHttpClient();
    private String root;

    @Test
    void servesJavaAndYamlRoutesPagesAuthAndTheExplorer() throws Exception {
        SpringApplication application = new SpringApplication(GalleryApplication.class);
        application.setMainApplicationClass(GalleryApplication.class);
        try (ConfigurableApplicationContext context = application.run("--server.port=0")) {
            root = "http://127.0.0.1:" + context.getEnvironment().getProperty("local.server.port");

            assertThat(context.containsBean(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME))
                    .as("configuration classes are read at run time")
                    .isFalse();
            assertThat(get("/hello/Ada", "user").body()).startsWith("Hello, Ada!");
            assertThat(get("/status", "user").body()).startsWith("The gallery has");
            assertThat(get("/photos", "user").body()).contains("href=\"/photos/1\"");
            assertThat(get("/api/photos/1", "user").statusCode()).isEqualTo(200);
            assertThat(get("/admin/stats", "user").statusCode()).isEqualTo(403);
            assertThat(get("/admin/stats", "admin").statusCode()).isEqualTo(200);
            assertThat(get("/nowhere", "user").statusCode()).isEqualTo(404);
            assertThat(get("/actuator/beacon", "admin").body()).contains("photos.destroy");
            assertThat(get("/v3/api-docs", "admin").body()).contains("/api/photos/{id}");
        }
    }

    private HttpResponse<String> get(String path, String account) throws Exception {
        HttpRequest request = HttpRequest.newBuilder(URI.create(root + path))
                .header("Authorization", "Basic " + HttpHeaders.encodeBasicAuth(account, account, null))
                .build();
        return client.send(request, HttpResponse.BodyHandlers.ofString());
    }
}
