package tracker;

import static dev.beacon.Handler.to;

import dev.beacon.AuthCheck;
import dev.beacon.Routes;
import dev.beacon.Throttle;
import dev.beacon.security.BeaconSecurity;
import jakarta.servlet.DispatcherType;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

@SpringBootApplication
class Tracker {

    // spotless:off
    @Bean
    Routes routes() {
        Routes pages = router -> router
            .resource("/projects", ProjectController.class, "project")
                .only("index", "show", "edit", "update")
                .action(List.of("edit", "update"), own -> own.withAuth(AuthCheck.by(Access::owns)))
                .member(project -> project
                    .post("/touch", "touch").withName("touch")
                    .apiResource("/issues", IssueController.class, "issue").except("update").shallow());

        Routes api = router -> router
            .get("/api/projects/:project/issues", to(IssueController::index))
                .withMiddleware(
                    Throttle.of("2/1h").by(request -> request.header("X-Token")), TokenSignIn.class, "auth");

        return router -> router
            .domain(":account.tracker.test", site -> site
                .group("(/{locale:en|de})", pages).withLocale("locale")
                .group(api))
            .withBinding("account", to(Accounts::findBySlug), "slug")
            .withBinding("project", to(Find::project))
            .withBinding("issue", to(Find::issue))
            .withUrlDefaults("account", "locale")
            .withAuth(AuthCheck.by(Access::isMember));
    }

    @Bean
    SecurityFilterChain security(HttpSecurity http) throws Exception {
        return http
            .authorizeHttpRequests(requests -> requests
                .dispatcherTypeMatchers(DispatcherType.ERROR).permitAll()
                .requestMatchers(BeaconSecurity.anyRoute(), BeaconSecurity.misses()).permitAll()
                .anyRequest().authenticated())
            .httpBasic(Customizer.withDefaults())
            .build();
    }
    // spotless:on
}
