package dev.beacon.inspect.actuator;

import dev.beacon.inspect.ApplicationRoot;
import dev.beacon.inspect.Pages;
import dev.beacon.inspect.Question;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import org.springframework.aot.hint.annotation.RegisterReflectionForBinding;
import org.springframework.boot.actuate.endpoint.OperationResponseBody;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.web.WebEndpointResponse;
import org.springframework.boot.actuate.endpoint.web.annotation.WebEndpoint;
import org.springframework.lang.Nullable;

/** The Actuator endpoint {@code beacon}: JSON for programs, and the explorer for a browser. */
@WebEndpoint(id = "beacon")
@RegisterReflectionForBinding({TableDescriptor.class, ExplanationDescriptor.class, BeaconEndpoint.BadQuestion.class})
@SuppressWarnings("deprecation") // Spring's @Nullable is the only mark of an optional argument that Boot 3.5 reads.
public class BeaconEndpoint {

    private final LiveTable table;
    private final AccessReports access;
    private final ApplicationRoot root;

    public BeaconEndpoint(LiveTable table, AccessReports access, ApplicationRoot root) {

        this.table = table;
        this.access = access;
        this.root = root;
    }

    /** The table; or, given a {@code url}, the explanation of a request for it. */
    @ReadOperation
    public WebEndpointResponse<OperationResponseBody> read(@Nullable String url, @Nullable String method) {
        if (url == null && method == null) {
            RouteTable current = table.current();
            return new WebEndpointResponse<>(
                    TableDescriptor.of(current, access.survey(current).report(), table.lastReload()));
        }
        if (url == null) {
            return badRequest("Give the 'url' to explain along with its 'method'.");
        }
        try {
            Question question = new Question(method == null ? "GET" : method, url);
            return new WebEndpointResponse<>(ExplanationDescriptor.of(question.ask(root)));
        } catch (IllegalArgumentException ex) {
            return badRequest(String.valueOf(ex.getMessage()));
        }
    }

    @ReadOperation(produces = "text/html;charset=UTF-8")
    public String explorer() {
        return Pages.explorer();
    }

    private static WebEndpointResponse<OperationResponseBody> badRequest(String message) {
        return new WebEndpointResponse<>(new BadQuestion(message), WebEndpointResponse.STATUS_BAD_REQUEST);
    }

    /** The body of a 400. Boot's error page would leave the message out. */
    public record BadQuestion(String message) implements OperationResponseBody {}
}
