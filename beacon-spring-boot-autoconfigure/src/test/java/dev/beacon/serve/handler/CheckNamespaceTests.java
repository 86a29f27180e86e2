package dev.beacon.serve.handler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.export.RouteExporter;
import dev.beacon.table.LiveTable;
import dev.beacon.testing.TestApp;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A check's class is looked for as a handler's is. */
class CheckNamespaceTests {

    @Test
    void oneTextInTwoNamespacesIsTwoChecks() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.group(outer -> outer.get("/:key", request -> "ok")
                                .withAuth("Gatekeeper::allows")
                                .withNamespace("dev.beacon.serve.handler.right"))
                        .withAuth("Gatekeeper::allows")
                        .withNamespace("dev.beacon.serve.handler.left"))
                .start()) {
            assertThat(List.of("/left", "/right", "/left-right"))
                    .extracting(path -> app.get(path).status())
                    .containsExactly(403, 403, 200);
        }
    }

    @Test
    void theExportNamesTheClassInFull() {
        try (TestApp app = TestApp.with()
                .routes(router -> router.get("/:key", "Gatekeeper::allows")
                        .withAuth("Gatekeeper::allows")
                        .withNamespace("dev.beacon.serve.handler.left"))
                .start()) {
            assertThat(RouteExporter.export(
                                    app.context().getBean(LiveTable.class).current())
                            .yaml())
                    .containsPattern("auth: .?dev.beacon.serve.handler.left.Gatekeeper::allows");
        }
    }
}
