package oracle;

import dev.beacon.Routes;
import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Two controllers whose methods have the given mappings, behind a {@code DispatcherServlet}. */
final class Application implements AutoCloseable {

    static final int METHODS = 16;

    /** The attribute in which a scope's check notes the values that it saw. */
    static final String CHECKED = "checked";

    /** What a caller sees, and what the method was told about its mapping. */
    record Answer(int status, Map<String, List<String>> headers, String method, String told, String thrown) {}

    private final GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
    private final DispatcherServlet servlet = new DispatcherServlet(context);

    /** Without {@code routes} there is no Beacon at all. */
    Application(List<Tables.Mapping> mappings, String prefix, Routes routes, Map<String, Object> properties)
            throws ServletException {
        context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", properties));
        AnnotatedBeanDefinitionReader reader = new AnnotatedBeanDefinitionReader(context);
        reader.registerBean(Mvc.class, () -> new Mvc(mappings, prefix));
        reader.register(Left.class, Right.class);
        if (routes != null) {
            reader.register(BeaconAutoConfiguration.class);
            context.registerBean(Routes.class, () -> routes);
        }
        context.refresh();
        servlet.init(new MockServletConfig(context.getServletContext()));
    }

    Answer send(MockHttpServletRequest request) throws IOException {
        MockHttpServletResponse response = new MockHttpServletResponse();
        String thrown = "";
        try {
            servlet.service(request, response);
        } catch (ServletException ex) {
            thrown = ex.getCause().getClass().getName();
        }
        if (request.getAttribute(DispatcherServlet.EXCEPTION_ATTRIBUTE) instanceof Exception handled) {
            thrown = handled.getClass().getName();
        }
        Map<String, List<String>> headers = new TreeMap<>();
        for (String name : response.getHeaderNames()) {
            // Spring lists methods and media types in the order of a hash map.
            headers.put(
                    name,
                    Stream.of(String.join(",", response.getHeaders(name)).split(", ?"))
                            .sorted()
                            .toList());
        }
        return new Answer(
                response.getStatus(),
                headers,
                (String) request.getAttribute("method"),
                (String) request.getAttribute("told"),
                thrown);
    }

    @Override
    public void close() {
        context.close();
    }

    static class Mvc extends WebMvcConfigurationSupport {

        private final List<Tables.Mapping> mappings;
        private final String prefix;

        Mvc(List<Tables.Mapping> mappings, String prefix) {
            this.mappings = mappings;
            this.prefix = prefix;
        }

        @Override
        protected RequestMappingHandlerMapping createRequestMappingHandlerMapping() {
            return new RequestMappingHandlerMapping() {
                @Override
                protected RequestMappingInfo getMappingForMethod(Method method, Class<?> type) {
                    if (!method.getName().matches("m\\d")) {
                        return null;
                    }
                    Tables.Mapping mapping =
                            mappings.get(method.getName().charAt(1) - '0' + (type == Left.class ? 0 : METHODS / 2));
                    return mapping.builder()
                            .paths(mapping.paths().stream()
                                    .map(path -> prefix + path)
                                    .toArray(String[]::new))
                            .options(getBuilderConfiguration())
                            .build();
                }
            };
        }
    }

    abstract static class Methods {

        @CrossOrigin
        String m0(HttpServletRequest request) {
            return run(0, request);
        }

        @CrossOrigin
        String m1(HttpServletRequest request) {
            return run(1, request);
        }

        @CrossOrigin
        String m2(HttpServletRequest request) {
            return run(2, request);
        }

        @CrossOrigin
        String m3(HttpServletRequest request) {
            return run(3, request);
        }

        String m4(HttpServletRequest request) {
            return run(4, request);
        }

        String m5(HttpServletRequest request) {
            return run(5, request);
        }

        String m6(HttpServletRequest request) {
            return run(6, request);
        }

        String m7(HttpServletRequest request) {
            return run(7, request);
        }

        private String run(int index, HttpServletRequest request) {
            request.setAttribute("method", getClass().getSimpleName() + index);
            request.setAttribute(
                    "told",
                    Stream.of(
                                    HandlerMapping.BEST_MATCHING_PATTERN_ATTRIBUTE,
                                    HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE,
                                    HandlerMapping.PATH_WITHIN_HANDLER_MAPPING_ATTRIBUTE,
                                    HandlerMapping.PRODUCIBLE_MEDIA_TYPES_ATTRIBUTE)
                            .map(request::getAttribute)
                            .map(value -> value instanceof Map<?, ?> map ? new TreeMap<>(map) : value)
                            .toList()
                            .toString());
            return "body";
        }
    }

    @RestController
    static class Left extends Methods {}

    @RestController
    static class Right extends Methods {}
}
