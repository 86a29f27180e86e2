package consumer.core;

import static consumer.Server.get;
import static consumer.Server.send;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import consumer.Server;
import jakarta.servlet.ServletContext;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;

class RoutingTests {

    @Test
    void itRunsWhereThePomSays() {
        assertEquals(System.getProperty("expected.boot"), SpringBootVersion.getVersion());
        String server = Server.context.getBean(ServletContext.class).getServerInfo();
        assertTrue(server.toLowerCase(Locale.ROOT).contains(System.getProperty("expected.server")), server);
    }

    @Test
    void handlersOfEveryForm() throws Exception {
        get("/orders/7?id=9").is(200, "\"id\":7");
        get("/orders/99999999999").is(400);
        get("/yaml/3").is(200, "\"id\":3");
        send("POST", "/orders", "{\"id\":1,\"item\":\"desk\"}", "Content-Type", "application/json")
                .is(201, "desk");
        get("/pages/g%C3%A2teau", "Accept", "text/html").is(200, "page gâteau");
        send("POST", "/functional", "echo", "Content-Type", "text/plain")
                .is(202, "echo")
                .has("Kind", "functional");
        send("HEAD", "/orders/7", "").is(200);
        get("/moved/legacy/ada").is(200, "hello ada");
        get("/moved/legacy/ada", "Accept", "image/png").is(406);
        get("/legacy/ada").is(404);
    }

    @Test
    void dispatchesOfEveryType() throws Exception {
        get("/async").is(200, "later");
        get("/stream").is(200, "data:", "tick");
        get("/forward").is(200, "page forwarded");
        send("POST", "/orders/7", "_method=DELETE", "Content-Type", "application/x-www-form-urlencoded")
                .is(200, "deleted 7");
    }

    @Test
    void theOtherSpellingIsAccepted() throws Exception {
        get("/orders/7/").is(200, "lamp");
        get("/async/").is(200, "later");
        get("/forward/").is(200, "page forwarded");
    }

    @Test
    void urlsHaveTheContextPath() throws Exception {
        get("/link").is(200, "/shop/orders/7");
        get("/old/7").is(302).has("Location", "/shop/orders/7");
    }

    @Test
    void middleware() throws Exception {
        get("/wrapped").is(200, "wrapped").has("Wrapped", "yes");
        get("/closed").is(503, "closed");
        get("/key", "Key", "open sesame").is(200, "in");
    }

    @Test
    void besideTheRestOfTheApplication() throws Exception {
        get("/pages/about").is(200, "annotated");
        get("/pages/imprint").is(200, "annotated");
        send("POST", "/pages/about", "").is(200, "posted");
        send("PUT", "/pages/about", "").is(405).has("Allow", "GET, HEAD, OPTIONS, POST");
        get("/site.css").is(200, "body {}");
    }

    @Test
    void errors() throws Exception {
        get("/help/me").is(404, "no help");
        send("POST", "/help/index", "").is(405).has("Allow", "GET, HEAD, OPTIONS");
        send("OPTIONS", "/link", "").is(200).has("Allow", "GET, HEAD, OPTIONS");
        get("/nothing").is(404, "\"error\":\"Not Found\"");
        get("/order/7", "Accept", "text/html").is(404, "/orders/");
        get("/secure").is(403);
        send("POST", "/functional", "echo", "Content-Type", "*/*").is(415);
        send("POST", "/orders", "--b", "Content-Type", "multipart/form-data").is(400);
        send("POST", "/orders", "--b\r\nContent-Disp", "Content-Type", "multipart/form-data; boundary=b")
                .is(400);
    }

    @Test
    void cors() throws Exception {
        send("OPTIONS", "/orders/7", "", "Origin", "https://app.example", "Access-Control-Request-Method", "GET")
                .is(200)
                .has("Access-Control-Allow-Origin", "https://app.example");
        send("OPTIONS", "/orders", "", "Origin", "https://partner.example", "Access-Control-Request-Method", "POST")
                .is(200)
                .has("Access-Control-Allow-Origin", "https://partner.example");
        get("/orders/7", "Origin", "https://evil.example").is(403);
    }
}
