package consumer.boot3;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.handler.HandlerMappingIntrospector;

/** Spring Security 6 asks the introspector for a request's CORS settings and for how to read its path. */
class IntrospectorTests {

    @Test
    void itSeesAMountedMethodAsBefore() {
        for (Routes routes : new Routes[] {router -> {}, router -> router.mount(Shelf.class)}) {
            new WebApplicationContextRunner()
                    .withUserConfiguration(DelegatingWebMvcConfiguration.class)
                    .withBean(Shelf.class, Shelf::new)
                    .withConfiguration(AutoConfigurations.of(BeaconAutoConfiguration.class))
                    .withBean(Routes.class, () -> routes)
                    .run(context -> {
                        var introspector = context.getBean(HandlerMappingIntrospector.class);
                        var request = new MockHttpServletRequest("GET", "/shelf/7");

                        assertThat(introspector.getCorsConfiguration(request).getAllowedOrigins())
                                .containsExactly("https://example.com");
                        assertThat(introspector
                                        .getMatchableHandlerMapping(request)
                                        .match(request, "/shelf/{id}")
                                        .extractUriTemplateVariables())
                                .containsEntry("id", "7");
                    });
        }
    }

    /** An inner class, so that the shop's component scan passes it by. */
    @RestController
    class Shelf {

        @CrossOrigin("https://example.com")
        @GetMapping("/shelf/{id}")
        String show() {
            return "book";
        }
    }
}
