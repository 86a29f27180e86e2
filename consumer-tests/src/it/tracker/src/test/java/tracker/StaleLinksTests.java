package tracker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.beacon.InvalidRoutesException;
import dev.beacon.RouterDsl;
import dev.beacon.Routes;
import java.util.List;
import java.util.function.UnaryOperator;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** Edits the tracker's routes as a developer would, and forgets its templates. */
class StaleLinksTests {

    @Test
    void aRenamedRoute() {
        assertThat(staleLinks(replacing("withName", "touch", "bump")))
                .containsExactly("show.html:5 This links to 'projects.touch', but no route has that name.");
    }

    @Test
    void aRenamedParameter() {
        assertThat(staleLinks(replacing("resource", "project", "plan")))
                .allMatch(link -> link.endsWith("There is no value for 'plan'."))
                .map(link -> link.substring(0, link.indexOf(" (")))
                .containsExactly(
                        "edit.html:1 This links to 'projects.update'",
                        "index.html:2 This links to 'projects.show'",
                        "show.html:5 This links to 'projects.touch'");
    }

    /** A resource's names come from its path, so all of them change. */
    @Test
    void aRenamedPathOfAResource() {
        assertThat(staleLinks(replacing("resource", "/projects", "/plans")))
                .containsExactly(
                        "edit.html:1 This links to 'projects.update', but no route has that name.",
                        "index.html:2 This links to 'projects.show', but no route has that name.",
                        "show.html:1 This links to 'projects.index', but no route has that name.",
                        "show.html:1 isCurrent('projects.*') fits no route's name.",
                        "show.html:5 This links to 'projects.touch', but no route has that name.");
    }

    @Test
    void aRemovedRoute() {
        assertThat(staleLinks(routes -> router -> {
                    routes.define(router);
                    router.remove("projects.show");
                }))
                .containsExactly("index.html:2 This links to 'projects.show', but no route has that name.");
    }

    /** The mistakes in templates that fail the start after this edit. */
    private static List<String> staleLinks(UnaryOperator<Routes> edit) {
        BeanPostProcessor editor = new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                return bean instanceof Routes routes ? edit.apply(routes) : bean;
            }
        };
        SpringApplicationBuilder tracker = new SpringApplicationBuilder(Tracker.class)
                .properties("server.port=0", "server.address=127.0.0.1", "spring.main.banner-mode=off")
                .initializers(context -> context.getBeanFactory().addBeanPostProcessor(editor));
        return assertThrows(InvalidRoutesException.class, () -> tracker.run().close()).getMistakes().stream()
                .map(mistake -> mistake.source() + " " + mistake.problem())
                .filter(mistake -> mistake.startsWith("templates/projects/"))
                .map(mistake -> mistake.substring("templates/projects/".length()))
                .toList();
    }

    /** Replaces one argument in the calls of one method of the DSL. */
    private static UnaryOperator<Routes> replacing(String method, String text, String replacement) {
        return new Replacement(method, text, replacement)::in;
    }

    private record Replacement(String method, String text, String replacement) {

        Routes in(Routes routes) {
            return router -> routes.define((RouterDsl) watch(router));
        }

        private Object watch(Object dsl) {
            ProxyFactory proxy = new ProxyFactory(dsl);
            proxy.addAdvice((MethodInterceptor) call -> {
                Object[] arguments = call.getArguments();
                for (int i = 0; i < arguments.length; i++) {
                    if (arguments[i] instanceof Routes body) {
                        arguments[i] = in(body);
                    } else if (call.getMethod().getName().equals(method) && text.equals(arguments[i])) {
                        arguments[i] = replacement;
                    }
                }
                Object result = call.proceed();
                return result instanceof RouterDsl ? watch(result) : result;
            });
            return proxy.getProxy();
        }
    }
}
