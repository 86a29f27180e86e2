package consumer.full;

import static consumer.Server.context;
import static consumer.Server.get;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authorization.event.AuthorizationDeniedEvent;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.web.access.WebInvocationPrivilegeEvaluator;

/** What Spring Security 6 and 7 do in different ways. */
class SpringSecurityTests {

    @Test
    void aLinkIsAllowedWhereItsRouteIsPublic() {
        Authentication anonymous = new AnonymousAuthenticationToken(
                "key", "anonymous", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
        WebInvocationPrivilegeEvaluator links = context.getBean(WebInvocationPrivilegeEvaluator.class);
        assertTrue(links.isAllowed("/shop", "/members/welcome", "GET", anonymous));
        assertTrue(links.isAllowed("/actuator/other", anonymous));
        assertFalse(links.isAllowed("/shop", "/members/list", "GET", anonymous));
        assertFalse(links.isAllowed("/actuator/health", anonymous));
    }

    @Test
    void aDenialIsAnEvent() throws Exception {
        List<String> denied = new CopyOnWriteArrayList<>();
        ApplicationListener<ApplicationEvent> listener = event -> {
            if (event instanceof AuthorizationDeniedEvent<?> denial
                    && denial.getObject() instanceof HttpServletRequest request) {
                denied.add(request.getRequestURI());
            }
        };
        ConfigurableApplicationContext application = (ConfigurableApplicationContext) context;
        application.addApplicationListener(listener);
        try {
            get("/members/list").is(401);
            get("/admin").is(401);
        } finally {
            application.removeApplicationListener(listener);
        }
        assertEquals(List.of("/shop/members/list", "/shop/admin"), denied);
    }
}
