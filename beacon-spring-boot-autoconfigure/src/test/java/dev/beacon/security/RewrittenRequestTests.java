package dev.beacon.security;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.testing.TestApp;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.authentication.switchuser.SwitchUserFilter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.filter.HiddenHttpMethodFilter;
import org.springframework.web.filter.UrlHandlerFilter;

/** What a matcher permitted is what is served, whatever the filters behind the chain's rules do. */
class RewrittenRequestTests {

    @AutoClose
    static final TestApp app = TestApp.with(Users.class, Chain.class, Admin.class)
            .security()
            .routes(router -> {
                router.get("/about", request -> "about").withoutAuth();
                router.post("/orders/:id", request -> "noted").withoutAuth();
                router.delete("/orders/:id", request -> "deleted").withAuth();
                router.get("/{section}/{page}/", request -> "page").withoutAuth();
                router.get("/login/:how", request -> "how").withoutAuth();
                router.get("/report", request -> "public")
                        .withHeaders("!X-Full")
                        .withoutAuth();
                router.get("/report", request -> "full").withHeaders("X-Full").withoutAuth();
                router.otherwise(request -> "not found");
            })
            .start();

    @Test
    void anUnknownUrlAsksForALoginDespiteAFallback() {
        assertThat(app.get("/no/such/page").status()).isEqualTo(401);
        assertThat(app.get("/no/such/page", Users.as("user")).body()).isEqualTo("not found");
    }

    @Test
    void missesAtARoutesOwnPathNeedNoLogin() {
        assertThat(app.get("/about/").status()).isEqualTo(308);
        assertThat(app.send("PUT", "/about", null).status()).isEqualTo(405);
        assertThat(app.send("OPTIONS", "/about", null).status()).isEqualTo(200);
    }

    @Test
    void noMatcherOpensTheUrlOfASwitchUserFilter() {
        String url = "/login/impersonate?username=user";
        assertThat(app.send("POST", url, null).status()).isEqualTo(401);
        assertThat(app.send("POST", url, null, Users.as("user")).status()).isEqualTo(403);
        assertThat(app.send("POST", url, null, Users.as("admin")).status()).isEqualTo(302);
    }

    @Test
    void aPathThatAFilterChangesIsRefused() {
        assertThat(app.get("/admin/users/").status()).isEqualTo(401);
        assertThat(app.get("/admin/users/", Users.as("user")).status()).isEqualTo(403);
        assertThat(app.get("/admin/users", Users.as("admin")).body()).isEqualTo("users");
        assertThat(app.get("/other/page/").body()).isEqualTo("page");
    }

    @Test
    void aMethodThatAFilterChangesIsRefused() {
        assertThat(app.send("POST", "/orders/7", null).body()).isEqualTo("noted");
        assertThat(app.send("POST", "/orders/7?_method=DELETE", null).status()).isEqualTo(401);
    }

    @Test
    void aHeaderThatLeadsToAnotherRouteIsRefused() {
        assertThat(app.get("/report").body()).isEqualTo("public");
        assertThat(app.get("/report?add=X-Full").status()).isEqualTo(401);
        assertThat(app.get("/report?add=X-Other").body()).isEqualTo("public");
    }

    @RestController
    static class Admin {
        @GetMapping("/admin/users")
        String users() {
            return "users";
        }
    }

    static class Chain {
        @Bean
        SecurityFilterChain security(HttpSecurity http, UserDetailsService users) {
            SwitchUserFilter switching = new SwitchUserFilter();
            switching.setUserDetailsService(users);
            switching.setTargetUrl("/about");
            switching.afterPropertiesSet();
            return http.authorizeHttpRequests(requests -> requests.dispatcherTypeMatchers(DispatcherType.ERROR)
                            .permitAll()
                            .requestMatchers(BeaconSecurity.publicRoutes(), BeaconSecurity.misses())
                            .permitAll()
                            .requestMatchers("/login/impersonate", "/admin/users")
                            .hasRole("ADMIN")
                            .anyRequest()
                            .authenticated())
                    .addFilterAfter(switching, AuthorizationFilter.class)
                    .csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UrlHandlerFilter slashes() {
            return UrlHandlerFilter.trailingSlashHandler("/admin/**")
                    .wrapRequest()
                    .build();
        }

        @Bean
        HiddenHttpMethodFilter hiddenMethods() {
            return new HiddenHttpMethodFilter();
        }

        @Bean
        Filter addingHeaders() {
            return (request, response, chain) -> chain.doFilter(
                    new HttpServletRequestWrapper((HttpServletRequest) request) {
                        @Override
                        public String getHeader(String name) {
                            return name.equals(getParameter("add")) ? "yes" : super.getHeader(name);
                        }
                    },
                    response);
        }
    }
}
