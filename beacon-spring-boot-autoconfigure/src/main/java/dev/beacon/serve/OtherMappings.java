package dev.beacon.serve;

import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.condition.Probe;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.HttpMediaTypeNotAcceptableException;
import org.springframework.web.HttpRequestMethodNotSupportedException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/** Asks the application's other handler mappings what they would do with a request. */
final class OtherMappings {

    private final SingletonSupplier<MappingOrder> order;

    /** The mappings in the {@code DispatcherServlet}'s order: ahead of Beacon's two, between them, and after them. */
    record MappingOrder(List<HandlerMapping> ahead, List<HandlerMapping> between, List<HandlerMapping> later) {}

    private OtherMappings(Supplier<MappingOrder> order) {
        this.order = SingletonSupplier.of(order);
    }

    static OtherMappings in(ApplicationContext context) {
        return new OtherMappings(() -> {
            List<HandlerMapping> all = SpringMvc.strategies(context, HandlerMapping.class);
            int first = all.indexOf(context.getBean(BeaconHandlerMapping.BEAN_NAME, HandlerMapping.class));
            int last = all.indexOf(context.getBean(MissHandlerMapping.BEAN_NAME, HandlerMapping.class));
            return new MappingOrder(
                    all.subList(0, first),
                    all.subList(Math.min(first + 1, last), last),
                    all.subList(last + 1, all.size()));
        });
    }

    static OtherMappings only(HandlerMapping annotated) {
        return new OtherMappings(() -> new MappingOrder(List.of(), List.of(annotated), List.of()));
    }

    MappingOrder order() {
        return order.obtain();
    }

    /** Whether the miss is Beacon's to answer, because no later mapping, such as that of static files, serves it. */
    boolean leaveToBeacon(Match miss, HttpServletRequest request, RequestPath path) {
        return request.getDispatcherType() != DispatcherType.ERROR
                && !anyServes(order.obtain().later(), miss, request, path);
    }

    /** Whether anything else serves a request that a {@code spa} would take. The spa replaces Boot's welcome page. */
    boolean serveAheadOfSpa(HttpServletRequest request, RequestPath path) {
        // Boot's welcome page mappings are not public, so they are known by their class names.
        List<HandlerMapping> mappings = Stream.of(order().ahead(), order().between(), order().later())
                .flatMap(List::stream)
                .filter(mapping -> !mapping.getClass().getSimpleName().startsWith("WelcomePage"))
                .toList();
        Probe probe = new Probe(request, path);
        try {
            HandlerExecutionChain chain = first(mappings, probe);
            return chain != null && (!StaticFiles.isHandler(chain) || StaticFiles.hasFile(chain, probe));
        } catch (HttpRequestMethodNotSupportedException | HttpMediaTypeNotAcceptableException hasNoPage) {
            return false;
        } catch (Exception refusal) {
            return true;
        }
    }

    /** The handler that the request would get without {@link MissHandlerMapping}. */
    @Nullable
    HandlerExecutionChain nextInLine(HttpServletRequest request) throws Exception {
        return first(order.obtain().later(), new Probe(request, Routing.dispatchedPath(request)));
    }

    private static boolean anyServes(
            List<HandlerMapping> mappings, Match miss, HttpServletRequest request, RequestPath path) {
        // Mappings hide their handler from a preflight, so they are asked about the request that it announces.
        String method = RequestLine.methodOf(request);
        Probe probe = new Probe(request, path) {
            @Override
            public String getMethod() {
                return method;
            }
        };
        try {
            HandlerExecutionChain chain = first(mappings, probe);
            if (chain == null || !StaticFiles.isHandler(chain)) {
                return chain != null;
            }
            // Where Beacon knows the path, only GET and HEAD go to a file. Other methods would get the file's 405, and
            // a single-page application has a file for every path.
            boolean reads = method.equals("GET") || method.equals("HEAD");
            boolean knownPath =
                    miss.getRedirect() != null || !miss.getAllowedMethods().isEmpty();
            return (reads || !knownPath) && StaticFiles.hasFile(chain, probe);
        } catch (Exception refusal) {
            return true;
        }
    }

    private static @Nullable HandlerExecutionChain first(List<HandlerMapping> mappings, Probe probe) throws Exception {
        for (HandlerMapping mapping : mappings) {
            HandlerExecutionChain chain = mapping.getHandler(probe);
            if (chain != null) {
                return chain;
            }
        }
        return null;
    }
}
