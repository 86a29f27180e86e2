package dev.beacon.serve.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.springframework.context.support.StaticApplicationContext;
import org.springframework.http.MediaType;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.ClassUtils;
import org.springframework.web.HttpMediaTypeNotSupportedException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.cors.CorsConfigurationSource;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import org.springframework.web.util.pattern.PathPatternParser;

/** The consumers' {@code oracle} tests compare the answers with Spring's at large. */
class IndexedMappingTests {

    private IndexedRequestMappingHandlerMapping mapping = started(new IndexedRequestMappingHandlerMapping());

    record Named(String name) {
        public void handle() {}

        @CrossOrigin
        public void share() {}
    }

    @Test
    void hitsAndMissesTryNoMappingOfAnotherPath() throws Exception {
        register("other", get("/pens/{id}").params("colour"));
        register("user", get("/users/{id}").consumes("text/csv"));
        List<String> asked = new ArrayList<>();
        for (String path : List.of("/users/7", "/nowhere")) {
            MockHttpServletRequest request = new MockHttpServletRequest("GET", path) {
                @Override
                public String getParameter(String name) {
                    asked.add(name);
                    return null;
                }
            };
            request.setContentType("text/csv");
            assertThat(mapping.getHandler(request) != null).isEqualTo(path.equals("/users/7"));
        }

        assertThat(asked).isEmpty();
        assertThatThrownBy(() -> chosen("/users/7")).hasCauseInstanceOf(HttpMediaTypeNotSupportedException.class);
        assertThatThrownBy(() -> mapping.getHandler(new MockHttpServletRequest("PUT", "/users/7")))
                .isInstanceOf(HttpRequestMethodNotSupportedException.class);
    }

    @Test
    void aMappingWithTwoFittingPathsIsNoTie() {
        register("both", get("/a/{x}", "/{y}/b"));

        assertThat(chosen("/a/b")).isEqualTo("both");
    }

    @Test
    void aMappingWhoseMediaTypeIsWaivedLosesItsLead() throws Exception {
        register("optional", get("/users/{id}").consumes("text/csv"))
                .getConsumesCondition()
                .setBodyRequired(false);
        register("csv", get("/users/{id}").produces("text/csv"));

        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/users/7");
        request.addHeader("Accept", "text/csv");

        assertThat(((HandlerMethod) mapping.getHandler(request).getHandler()).getBean())
                .isEqualTo(new Named("csv"));
    }

    @Test
    void aMethodReadsOnlyTheMediaTypesThatTheRequestAccepts() throws Exception {
        register("user", get("/users/{id}").produces("text/csv", "text/plain"));
        MockHttpServletRequest request = new MockHttpServletRequest("GET", "/users/7");
        request.addHeader("Accept", "text/plain");

        mapping.getHandler(request);

        assertThat(request.getAttribute(HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE))
                .isEqualTo(Set.of(MediaType.TEXT_PLAIN));
    }

    @Test
    void corsCountsWhenItComesAfterTheFirstRequest() throws Exception {
        register("user", get("/users/{id}"));
        assertThat(interceptorsOf("/users/7")).isEmpty();

        mapping.setCorsConfigurationSource(request -> new CorsConfiguration());
        assertThat(interceptorsOf("/users/7")).singleElement().isInstanceOf(CorsConfigurationSource.class);

        mapping = started(new IndexedRequestMappingHandlerMapping());
        register("user", get("/users/{id}"));
        assertThat(interceptorsOf("/users/7")).isEmpty();
        mapping.registerMapping(
                get("/pens/{id}").build(), new Named("pen"), ClassUtils.getMethod(Named.class, "share"));
        assertThat(interceptorsOf("/pens/7")).singleElement().isInstanceOf(CorsConfigurationSource.class);
    }

    @Test
    void aWrongMethodIsAnsweredInSpringsOrder() {
        RequestMappingHandlerMapping spring = new RequestMappingHandlerMapping();
        for (int i = 0; i < 300; i++) {
            for (RequestMethod method :
                    List.of(RequestMethod.GET, RequestMethod.PUT, RequestMethod.PATCH, RequestMethod.DELETE)) {
                RequestMappingInfo info =
                        register("page", get("/pages" + i + "/{id}").methods(method));
                spring.registerMapping(info, new Named("page"), ClassUtils.getMethod(Named.class, "handle"));
            }
            assertThat(allowedBy(mapping, "/pages" + i + "/7")).containsExactly(allowedBy(spring, "/pages" + i + "/7"));
        }
    }

    @Test
    void aTieFailsAsInSpring() {
        register("first", get("/a/{x}"));
        register("second", get("/{y}/b"));

        assertThatIllegalStateException()
                .isThrownBy(() -> mapping.getHandler(new MockHttpServletRequest("GET", "/a/b")))
                .withMessageStartingWith("Ambiguous handler methods mapped for '/a/b'");
    }

    @Test
    void aParserMayIgnoreLetterCase() {
        PathPatternParser parser = new PathPatternParser();
        parser.setCaseSensitive(false);
        mapping = new IndexedRequestMappingHandlerMapping();
        mapping.setPatternParser(parser);
        started(mapping);
        register("user", get("/Users/{id}"));

        assertThat(chosen("/uSERS/7")).isEqualTo("user");
    }

    @Test
    void aSubclassThatMatchesInItsOwnWaySeesEveryMapping() {
        mapping = started(new IndexedRequestMappingHandlerMapping() {
            @Override
            protected RequestMappingInfo getMatchingMapping(RequestMappingInfo info, HttpServletRequest request) {
                return info;
            }

            @Override
            protected void handleMatch(RequestMappingInfo info, String lookupPath, HttpServletRequest request) {}
        });
        register("user", get("/users/{id}"));

        assertThat(chosen("/elsewhere")).isEqualTo("user");
    }

    @Test
    void eachChangeCountsAtOnceWhileOtherRequestsRun() {
        register("steady", get("/users/{id}"));
        AtomicBoolean done = new AtomicBoolean();
        AtomicInteger served = new AtomicInteger();
        CompletableFuture<Void> others = CompletableFuture.runAsync(
                () -> {
                    do {
                        assertThat(chosen("/users/7")).isEqualTo("steady");
                        served.incrementAndGet();
                    } while (!done.get());
                },
                task -> new Thread(task).start());
        try {
            for (int i = 0; i < 300 || (served.get() < 300 && !others.isDone()); i++) {
                long version = mapping.getRegistryVersion();
                RequestMappingInfo passing = register("passing" + i, get("/users/new/{page}"));
                assertThat(chosen("/users/new/1")).isEqualTo("passing" + i);
                mapping.unregisterMapping(passing);
                assertThat(chosen("/users/new/1")).isNull();
                assertThat(mapping.getRegistryVersion()).isEqualTo(version + 2);
            }
        } finally {
            done.set(true);
        }
        others.join();
    }

    @Test
    void manyRegistrationsCostOneBuild() {
        AtomicInteger reads = new AtomicInteger();
        mapping = started(new IndexedRequestMappingHandlerMapping() {
            @Override
            public Map<RequestMappingInfo, HandlerMethod> getHandlerMethods() {
                reads.incrementAndGet();
                return super.getHandlerMethods();
            }
        });
        reads.set(0);
        for (int i = 0; i < 50; i++) {
            register("page" + i, get("/pages" + i + "/{id}"));
        }

        assertThat(List.of(chosen("/pages3/1"), chosen("/pages49/1"))).containsExactly("page3", "page49");
        assertThat(reads).hasValue(1);
    }

    private static IndexedRequestMappingHandlerMapping started(IndexedRequestMappingHandlerMapping mapping) {
        mapping.setApplicationContext(new StaticApplicationContext());
        mapping.afterPropertiesSet();
        return mapping;
    }

    private RequestMappingInfo.Builder get(String... paths) {
        return RequestMappingInfo.paths(paths).methods(RequestMethod.GET).options(mapping.getBuilderConfiguration());
    }

    private RequestMappingInfo register(String name, RequestMappingInfo.Builder builder) {
        RequestMappingInfo info = builder.build();
        mapping.registerMapping(info, new Named(name), ClassUtils.getMethod(Named.class, "handle"));
        return info;
    }

    private static String[] allowedBy(HandlerMapping asked, String path) {
        return catchThrowableOfType(
                        HttpRequestMethodNotSupportedException.class,
                        () -> asked.getHandler(new MockHttpServletRequest("POST", path)))
                .getSupportedMethods();
    }

    private List<HandlerInterceptor> interceptorsOf(String path) throws Exception {
        return mapping.getHandler(new MockHttpServletRequest("GET", path)).getInterceptorList();
    }

    private String chosen(String path) {
        try {
            HandlerExecutionChain chain = mapping.getHandler(new MockHttpServletRequest("GET", path));
            return chain == null ? null : ((Named) ((HandlerMethod) chain.getHandler()).getBean()).name();
        } catch (Exception ex) {
            throw new IllegalArgumentException(ex);
        }
    }
}
