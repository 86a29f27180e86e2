package dev.beacon.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.ReportController;
import dev.beacon.RouteEvent;
import dev.beacon.RouterError;
import dev.beacon.testing.TestApp;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.event.EventListener;

class AdoptingDocsTests {

    @AutoClose
    static final TestApp app = TestApp.with(ReportController.class, Counter.class)
            .properties("beacon.events=true", "beacon.trailing-slash=strict")
            .routes(router -> {
                router.group("/admin", admin -> admin.mount(ReportController.class))
                        .withMiddleware("log");
            })
            .start();

    @Test
    void aMountedControllerMovesAndItsOldUrlIsAMiss() {
        assertThat(app.get("/admin/reports/2024").body()).isEqualTo("Report 2024");
        assertThat(app.get("/reports/2024").status()).isEqualTo(404);
        assertThat(app.get("/admin/reports/2024/").status()).isEqualTo(404);
        assertThat(app.context().getBean(Counter.class).errors).isEqualTo(Map.of(RouterError.NOT_FOUND_ERROR, 2));
    }

    static class Counter {

        final Map<RouterError, Integer> errors = new ConcurrentHashMap<>();

        @EventListener
        void count(RouteEvent.Failed event) {
            errors.merge(event.match().getError(), 1, Integer::sum);
        }
    }
}
