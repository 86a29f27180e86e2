package dev.beacon.serve.handler.slice;

import static dev.beacon.Handler.to;

import dev.beacon.Routes;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;

@SpringBootApplication
class SliceApplication {

    @Bean
    Routes routes() {
        return router -> {
            router.get("/inside", to(Inside::show));
            router.get("/unmanaged", to(Standalone::show));
            router.get("/reference", to(Outside::show)).withName("reference");
            router.get("/class", "Outside::show").withName("class");
            router.get("/bean", "outside::show").withName("bean");
            router.get("/unknown-bean", "declaredElsewhere::show").withName("unknown-bean");
            router.get("/needy", to(Dependent::show)).withName("needy");
        };
    }

    static class Standalone {

        String show() {
            return "unmanaged";
        }
    }

    record Dependent(Outside outside) {

        String show() {
            return outside.show();
        }
    }
}
