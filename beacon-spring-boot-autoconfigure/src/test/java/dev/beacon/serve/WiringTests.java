package dev.beacon.serve;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Routes;
import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import java.net.URI;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

class WiringTests {

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    BeaconAutoConfiguration.class,
                    DispatcherServletAutoConfiguration.class,
                    WebMvcAutoConfiguration.class))
            .withBean(
                    Routes.class,
                    () -> router -> router.get("/page", request -> "page").post("/", request -> "root"));

    private static MockHttpServletResponse send(WebApplicationContext context, String method, String path)
            throws Exception {
        return MockMvcBuilders.webAppContextSetup(context)
                .build()
                .perform(MockMvcRequestBuilders.request(HttpMethod.valueOf(method), URI.create(path)))
                .andReturn()
                .getResponse();
    }

    @Test
    void disablingRemovesEveryBean() {
        runner.withPropertyValues("beacon.enabled=false").run(context -> {
            assertThat(context.getBeanDefinitionNames()).noneMatch(name -> name.contains("beacon"));
            assertThat(send(context, "GET", "/page").getStatus()).isEqualTo(404);
        });
    }

    @Test
    void theMappingBacksOffForTheUsersOwn() {
        runner.withBean("beaconHandlerMapping", SimpleUrlHandlerMapping.class).run(context -> {
            assertThat(context).doesNotHaveBean(BeaconHandlerMapping.class);
            assertThat(send(context, "GET", "/page").getStatus()).isEqualTo(404);
        });
    }

    @Test
    void theRootPathHasA405WhereThereIsNoWelcomePage() {
        runner.run(context ->
                assertThat(send(context, "GET", "/").getHeader("Allow")).isEqualTo("OPTIONS, POST"));
    }

    @Test
    void theSlashFilterRunsOnlyForAccept() {
        runner.run(context -> assertThat(context.getBean("beaconTrailingSlashFilter", FilterRegistrationBean.class)
                        .isEnabled())
                .isFalse());
    }
}
