package dev.beacon.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.util.Assert;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/** Requests for an application's annotated mappings, with their conditions. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up.
public class MountBenchmark {

    /** What is timed. */
    public enum Work {
        /** Parsing the path and asking the handler mappings in order, until one has the method. */
        LOOK_UP,
        /** The same for a path that no controller has. The last mapping, for static files, takes it. */
        NOT_FOUND,
        /** All that the {@code DispatcherServlet} does, since a check runs after the look-up. */
        DISPATCH
    }

    record Turn(MockHttpServletRequest request, String method, String uri) {

        /** Nothing of the last look-up may help this one. */
        MockHttpServletRequest freshRequest() {
            request.clearAttributes();
            request.setMethod(method);
            request.setRequestURI(uri);
            return request;
        }
    }

    @Param(Tables.GENERATED)
    public String table;

    @Param({"NO_BEACON", "DEPENDENCY_ALONE"})
    public Adoption adoption;

    @Param("LOOK_UP")
    public Work work;

    private ConfigurableApplicationContext context;
    private DispatcherServlet servlet;
    private HandlerMapping[] mappings;
    private Turn[] turns;
    private int next;

    @Setup
    public void start() throws Exception {
        AnnotatedTable controllers = AnnotatedTable.of(table, 100);
        context = controllers.start(adoption);
        MountedAnswers.Client client = new MountedAnswers.Client(context);
        servlet = client.servlet;
        mappings = Objects.requireNonNull(servlet.getHandlerMappings()).toArray(HandlerMapping[]::new);
        List<AnnotatedRow.Call> calls =
                work == Work.NOT_FOUND ? controllers.missedCalls(client) : controllers.servedCalls(client);
        // A server recycles its request objects. Here, the calls that have the same headers and parameters share one.
        Map<List<?>, MockHttpServletRequest> recycled = new HashMap<>();
        turns = calls.stream()
                .map(call -> new Turn(
                        recycled.computeIfAbsent(List.of(call.params(), call.headers()), key -> call.toServlet()),
                        call.method().intern(),
                        call.path()))
                .toArray(Turn[]::new);
    }

    @Benchmark
    public Object request() throws Exception {
        MockHttpServletRequest request = nextTurn().freshRequest();
        if (work == Work.DISPATCH) {
            return dispatch(request);
        }
        // As the DispatcherServlet does. Otherwise each mapping would parse the path again.
        ServletRequestPathUtils.parseAndCache(request);
        return askMappings(request);
    }

    Turn nextTurn() {
        next = next + 1 == turns.length ? 0 : next + 1;
        return turns[next];
    }

    HandlerExecutionChain askMappings(MockHttpServletRequest request) throws Exception {
        request.setAttribute(DispatcherServlet.WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
        for (HandlerMapping mapping : mappings) {
            HandlerExecutionChain chain = mapping.getHandler(request);
            if (chain != null) {
                return chain;
            }
        }
        throw new IllegalStateException("No handler for " + request.getRequestURI());
    }

    private MockHttpServletResponse dispatch(MockHttpServletRequest request) throws Exception {
        MockHttpServletResponse response = new MockHttpServletResponse();
        servlet.service(request, response);
        Assert.state(response.getStatus() == 200, "The request was not served");
        return response;
    }

    @TearDown
    public void stop() {
        context.close();
    }
}
