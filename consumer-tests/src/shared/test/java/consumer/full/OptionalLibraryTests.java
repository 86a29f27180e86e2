package consumer.full;

import static consumer.Server.get;

import consumer.Server.Answer;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class OptionalLibraryTests {

    private static Answer as(String user, String path, String accept) throws Exception {
        byte[] credentials = (user + ":secret").getBytes(StandardCharsets.UTF_8);
        return get(path, "Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials), "Accept", accept);
    }

    private static Answer as(String user, String path) throws Exception {
        return as(user, path, "*/*");
    }

    @Test
    void checks() throws Exception {
        get("/admin").is(401);
        get("/key").is(401);
        as("bob", "/admin").is(403);
        as("ada", "/admin").is(200, "admin");
        as("bob", "/users/bob").is(200, "you");
        as("bob", "/users/ada").is(403);
    }

    @Test
    void methodSecurityAndValidation() throws Exception {
        as("bob", "/reports/2024").is(403);
        as("ada", "/reports/2024").is(200, "report 2024");
        as("ada", "/reports/1").is(400);
    }

    @Test
    void urlRulesAndMatchers() throws Exception {
        get("/members/welcome").is(200, "welcome");
        get("/members/list").is(401);
        get("/members/list/").is(401);
        as("bob", "/members/list/").is(200, "members");
        get("/actuator/other").is(200, "not the Actuator");
        get("/actuator/health").is(401);
    }

    /** Security 6 reads a rule with the parser of the request's handler mapping, and as an Ant pattern if it has none. */
    @Test
    void aUrlRuleHoldsForARouteAsForAnAnnotatedMapping() throws Exception {
        for (String base : new String[] {"/annotated", "/files"}) {
            for (String rest : new String[] {"", "/", "/a", "/a/b", "/a/b/", "/%61/b"}) {
                get(base + rest).is(401);
                as("bob", base + rest).is(403);
                as("ada", base + rest).is(200, "file");
            }
        }
        get("/Mixed/a.txt").is(401);
        get("/Mixed/7.txt").is(200, "mixed");
        get("/lost/a/b").is(401);
        as("ada", "/lost/a/b").is(404, "fallback");
    }

    @Test
    void throttle() throws Exception {
        get("/limited").is(200);
        get("/limited").is(200);
        get("/limited").is(429);
    }

    @Test
    void actuator() throws Exception {
        get("/pages/counted").is(200);
        as("ada", "/actuator/beacon", "application/json").is(200, "/pages/:slug");
        as("ada", "/actuator/beacon", "text/html").is(200, "<html");
        as("ada", "/actuator/mappings").is(200, "/pages/:slug");
        as("ada", "/actuator/metrics/http.server.requests").is(200, "/pages/{slug}");
    }

    @Test
    void openApi() throws Exception {
        get("/v3/api-docs").is(200, "\"/orders/{id}\"", "\"operationId\":\"report\"", "#/components/schemas/Order");
    }
}
