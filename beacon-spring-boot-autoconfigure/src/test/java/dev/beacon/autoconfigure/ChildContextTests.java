package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.Router;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;

class ChildContextTests {

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    BeaconAutoConfiguration.class,
                    DispatcherServletAutoConfiguration.class,
                    WebMvcAutoConfiguration.class));

    @Test
    void aChildContextSharesItsParentsBeacon() {
        runner.run(parent -> runner.withParent(parent).run(child -> {
            assertThat(child.getBean(Router.class)).isSameAs(parent.getBean(Router.class));
            assertThat(child.getBeanDefinitionNames()).noneMatch(name -> name.contains("beacon"));
        }));
    }
}
