package dev.beacon.serve;

import dev.beacon.serve.handler.SpringMvc;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.condition.Probe;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.http.server.RequestPath;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;

/** Asks the application's other handler mappings what they would do with a request. */
final class OtherMappings {

    private final SingletonSupplier<MappingOrder> order;

    /** The mappings in the {@code DispatcherServlet}'s order, and those of them after {@link MissHandlerMapping}. */
    private record MappingOrder(List<HandlerMapping> all, List<HandlerMapping> later) {}

    OtherMappings(ApplicationContext context) {
        this.order = SingletonSupplier.of(() -> orderIn(context));
    }

    private static MappingOrder orderIn(ApplicationContext context) {
        List<HandlerMapping> all = SpringMvc.strategies(context, HandlerMapping.class);

        int last = all.indexOf(context.getBean(MissHandlerMapping.BEAN_NAME, HandlerMapping.class));
        return new MappingOrder(all, all.subList(last + 1, all.size()));
    }

    /** All mappings, including Beacon's. */
    List<HandlerMapping> all() {
        return order.obtain().all();
    }

    /** Whether the miss is Beacon's to answer, because no later mapping, such as that of static files, serves it. */
    boolean leave(Match miss, HttpServletRequest request, RequestPath path) {
        return request.getDispatcherType() != DispatcherType.ERROR
                && !serve(order.obtain().later(), miss, request, path);
    }

    /** The handler that the request would get without {@link MissHandlerMapping}. */
    @Nullable
    HandlerExecutionChain nextInLine(HttpServletRequest request) throws Exception {
        return first(order.obtain().later(), new Probe(request, Routing.dispatchedPath(request)));
    }

    private static boolean serve(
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
