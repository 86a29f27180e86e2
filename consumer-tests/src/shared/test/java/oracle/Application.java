package oracle;

import dev.beacon.Routes;
import dev.beacon.autoconfigure.BeaconAutoConfiguration;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.MappingMatch;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.task.support.TaskExecutorAdapter;
import org.springframework.mock.web.MockHttpServletMapping;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.mock.web.MockServletConfig;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.support.GenericWebApplicationContext;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.config.annotation.AsyncSupportConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurationSupport;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** The {@link Controllers} with the given mappings, behind a {@code DispatcherServlet}. */
final class Application implements AutoCloseable {

    /** The attribute in which a scope's check notes the values that it saw. */
    static final String CHECKED = "checked";

    /** The path of the second servlet. */
    static final String PARTNERS = "/partners";

    /** What a caller sees, what the method was told about its mapping, and what ran in which order. */
    record Answer(
            int status,
            Map<String, List<String>> headers,
            String body,
            String method,
            String pattern,
            String told,
            String trace,
            String thrown) {

        Answer withoutPattern() {
            return new Answer(status, headers, body, method, "", told, trace, thrown);
        }
    }

    /** Registers the first mappings while the application starts. */
    record Registrar() {}

    private final MockServletContext container = new MockServletContext();
    private final GenericWebApplicationContext context = new GenericWebApplicationContext(container);
    private final GenericWebApplicationContext partnersContext = new GenericWebApplicationContext(container);
    private final DispatcherServlet servlet = new DispatcherServlet(context);
    private final DispatcherServlet partnersServlet = new DispatcherServlet(partnersContext);

    /** {@code more} adds beans, such as those of {@link #beacon}. Without them there is no Beacon at all. */
    Application(List<Tables.Mapping> mappings, String prefix, Consumer<GenericWebApplicationContext> more)
            throws ServletException {
        more.accept(context);
        new AnnotatedBeanDefinitionReader(context).register(Mvc.class);
        context.registerBean("left", Controllers.Left.class);
        context.registerBean("right", Controllers.Right.class);
        context.registerBean(Registrar.class, () -> {
            for (int i = 0; i < mappings.size(); i++) {
                register(context, mappings.get(i).below(prefix), i);
            }
            return new Registrar();
        });
        context.refresh();
        servlet.init(new MockServletConfig(container, "dispatcherServlet"));
    }

    /** With null for {@code routes}, the dependency alone. */
    static Consumer<GenericWebApplicationContext> beacon(Routes routes, Map<String, Object> properties) {
        return context -> {
            context.getEnvironment().getPropertySources().addFirst(new MapPropertySource("test", properties));
            new AnnotatedBeanDefinitionReader(context).register(BeaconAutoConfiguration.class);
            if (routes != null) {
                context.registerBean(Routes.class, () -> routes);
            }
        };
    }

    /** Starts a second servlet, whose own context maps the first of the same methods in another way. */
    void startPartners(List<Tables.Mapping> mappings) throws ServletException {
        partnersContext.setParent(context);
        new AnnotatedBeanDefinitionReader(partnersContext).register(Mvc.class);
        partnersContext.refresh();
        for (int i = 0; i < mappings.size(); i++) {
            register(partnersContext, mappings.get(i), i);
        }
        partnersServlet.init(new MockServletConfig(container, "partners"));
    }

    RequestMappingHandlerMapping mapping() {
        return mappingOf(context);
    }

    void register(Tables.Mapping mapping, int method) {
        register(context, mapping, method);
    }

    void unregister(Tables.Mapping mapping) {
        mapping().unregisterMapping(info(context, mapping));
    }

    private static void register(ApplicationContext context, Tables.Mapping mapping, int method) {
        mappingOf(context)
                .registerMapping(info(context, mapping), Controllers.beanName(method), Controllers.method(method));
    }

    private static RequestMappingInfo info(ApplicationContext context, Tables.Mapping mapping) {
        return mapping.builder()
                .options(mappingOf(context).getBuilderConfiguration())
                .build();
    }

    private static RequestMappingHandlerMapping mappingOf(ApplicationContext context) {
        return context.getBean("requestMappingHandlerMapping", RequestMappingHandlerMapping.class);
    }

    static void trace(HttpServletRequest request, String step) {
        request.setAttribute("trace", Objects.toString(request.getAttribute("trace"), "") + step + "; ");
    }

    Answer send(MockHttpServletRequest request) throws IOException {
        MockHttpServletResponse response = new MockHttpServletResponse();
        String thrown = "";
        try {
            serve(request, response);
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
                response.getContentAsString(),
                (String) request.getAttribute("method"),
                (String) request.getAttribute("pattern"),
                (String) request.getAttribute("told"),
                Objects.toString(request.getAttribute("trace"), ""),
                thrown);
    }

    /** Does the container's part: it chooses the servlet, and dispatches again for an async result. */
    private void serve(MockHttpServletRequest request, MockHttpServletResponse response)
            throws ServletException, IOException {
        DispatcherServlet chosen = servlet;
        if (request.getRequestURI().startsWith(PARTNERS)) {
            chosen = partnersServlet;
            request.setServletPath(PARTNERS);
            request.setHttpServletMapping(
                    new MockHttpServletMapping("", PARTNERS + "/*", "partners", MappingMatch.PATH));
        }
        request.setAsyncSupported(true);
        chosen.service(request, response);
        if (request.isAsyncStarted()) {
            request.setAsyncStarted(false);
            request.setDispatcherType(DispatcherType.ASYNC);
            chosen.service(request, response);
        }
    }

    @Override
    public void close() {
        partnersContext.close();
        context.close();
    }

    static class Mvc extends WebMvcConfigurationSupport {

        /** An async result is ready when the first dispatch ends. */
        @Override
        protected void configureAsyncSupport(AsyncSupportConfigurer async) {
            async.setTaskExecutor(new TaskExecutorAdapter(Runnable::run));
        }
    }
}
