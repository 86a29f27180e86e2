package dev.beacon.serve.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;

import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.CorsRegistry;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.PathMatchConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.handler.MappedInterceptor;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

class IndexInstallerTests {

    private final WebApplicationContextRunner runner = new WebApplicationContextRunner()
            .withUserConfiguration(Mvc.class, Users.class)
            .withPropertyValues("users=people")
            .withConfiguration(AutoConfigurations.of(BeaconAutoConfiguration.class));

    @EnableWebMvc
    static class Mvc implements WebMvcConfigurer {

        @Override
        public void configurePathMatch(PathMatchConfigurer paths) {
            paths.addPathPrefix("/api", type -> true);
        }

        @Override
        public void addInterceptors(InterceptorRegistry interceptors) {
            interceptors.addInterceptor(new Stamp("configured"));
        }

        @Override
        public void addCorsMappings(CorsRegistry cors) {
            cors.addMapping("/**").allowedOrigins("https://example.com");
        }

        @Bean
        MappedInterceptor detected() {
            return new MappedInterceptor(null, new Stamp("detected"));
        }
    }

    record Stamp(String text) implements HandlerInterceptor {

        @Override
        public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
            response.addHeader("X-Stamp", text);
            return true;
        }
    }

    @RestController
    static class Users {

        @GetMapping("/${users}/{id}")
        String show(@PathVariable String id) {
            return id;
        }
    }

    static class NeedsTheMapping {

        @Bean
        MappedInterceptor circular(RequestMappingHandlerMapping mapping) {
            return new MappedInterceptor(null, new Stamp("circular"));
        }
    }

    @Test
    void theIndexedMappingKeepsEverySetting() {
        runner.run(context -> {
            MockHttpServletResponse response = MockMvcBuilders.webAppContextSetup(context)
                    .build()
                    .perform(get("/api/people/7").header("Origin", "https://example.com"))
                    .andReturn()
                    .getResponse();

            assertThat(mapping(context)).isExactlyInstanceOf(IndexedRequestMappingHandlerMapping.class);
            assertThat(mapping(context).getOrder()).isZero();
            assertThat(response.getContentAsString()).isEqualTo("7");
            assertThat(response.getHeaders("X-Stamp")).containsExactly("detected", "configured");
            assertThat(response.getHeader("Access-Control-Allow-Origin")).isEqualTo("https://example.com");
            assertThat((Log) ReflectionTestUtils.getField(mapping(context), "logger"))
                    .isSameAs(LogFactory.getLog(RequestMappingHandlerMapping.class));
        });
    }

    @Test
    void aPropertySwitchesItOff() {
        runner.withPropertyValues("beacon.index-controllers=false")
                .run(context -> assertThat(mapping(context)).isExactlyInstanceOf(RequestMappingHandlerMapping.class));
    }

    @Test
    void aSubclassStays() {
        RequestMappingHandlerMapping own = new RequestMappingHandlerMapping() {};

        runner.withBean("own", RequestMappingHandlerMapping.class, () -> own)
                .run(context -> assertThat(context.getBean("own")).isSameAs(own));
    }

    @Test
    void aMappingInACircularReferenceStays() {
        runner.withAllowCircularReferences(true)
                .withUserConfiguration(NeedsTheMapping.class)
                .run(context -> assertThat(mapping(context).getHandlerMethods()).hasSize(1));
    }

    private static RequestMappingHandlerMapping mapping(ApplicationContext context) {
        return context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }
}
