package dev.beacon.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.beacon.inspect.DebugPage;
import org.junit.jupiter.api.Test;
import org.springframework.aot.generate.DefaultGenerationContext;
import org.springframework.aot.generate.GeneratedFiles;
import org.springframework.aot.generate.InMemoryGeneratedFiles;
import org.springframework.aot.generate.NameGenerator;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.aot.ApplicationContextAotGenerator;
import org.springframework.javapoet.ClassName;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;

class AheadOfTimeWiringTests {

    /** A build fixes the set of beans, so a setting that adds one could not be changed at the start. */
    @Test
    void noSettingAddsABeanDefinition() {
        WebApplicationContextRunner runner = new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(WebMvcAutoConfiguration.class, BeaconAutoConfiguration.class));

        runner.withPropertyValues(
                        "beacon.debug=true", "beacon.trailing-slash=accept", "beacon.reload=true", "beacon.events=true")
                .run(on -> runner.run(off -> {
                    assertThat(on.getBeanDefinitionNames()).containsExactlyInAnyOrder(off.getBeanDefinitionNames());
                    assertThat(on.getBeanProvider(DebugPage.class).getIfAvailable())
                            .isNotNull();
                    assertThat(off.getBeanProvider(DebugPage.class).getIfAvailable())
                            .isNull();
                }));
    }

    @Test
    void theImportedBeansAreGeneratedToo() {
        InMemoryGeneratedFiles files = new InMemoryGeneratedFiles();
        DefaultGenerationContext generation =
                new DefaultGenerationContext(new NameGenerator(ClassName.get("app", "App")), files);
        try (GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext())) {
            new AnnotatedBeanDefinitionReader(context)
                    .register(WebMvcAutoConfiguration.class, BeaconAutoConfiguration.class);
            new ApplicationContextAotGenerator().processAheadOfTime(context, generation);
        }
        generation.writeGeneratedContent();

        assertThat(files.getGeneratedFiles(GeneratedFiles.Kind.SOURCE))
                .containsKeys(
                        "dev/beacon/autoconfigure/EagerDeclarers__BeanDefinitions.java",
                        "dev/beacon/compile/RouteTableLoader__BeanDefinitions.java",
                        "dev/beacon/serve/Routing__BeanDefinitions.java");
    }
}
