package dev.beacon.inspect.access;

import dev.beacon.Endpoint;
import dev.beacon.testing.TestApp;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads an application's report. */
final class Reports {

    private Reports() {}

    static AccessReport of(TestApp app) {
        return app.context().getBean(AccessReports.class).current();
    }

    /** Each endpoint as {@code GET /a}, with its audience and rules as {@code ANYONE chain: permitAll}. */
    static Map<String, String> audiences(TestApp app) {
        Map<String, String> audiences = new LinkedHashMap<>();
        for (Endpoint endpoint : app.router().getEndpoints()) {
            audiences.put(
                    endpoint.toString(),
                    (endpoint.getAudience() + " " + String.join("; ", endpoint.getRules())).strip());
        }
        return audiences;
    }
}
