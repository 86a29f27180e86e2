package dev.beacon.inspect.explain;

import dev.beacon.RouterError;
import dev.beacon.inspect.explain.Explained.Responder;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Says in one sentence why a request gets to no handler, for the explorer and the debug page. */
public final class Verdicts {

    private Verdicts() {}

    /** Null where a handler gets the request. */
    public static @Nullable String of(Explained explained) {
        Integer status = explained.status();
        if (explained.by() == Responder.FILTER) {
            return "A servlet filter answers, before Spring MVC.";
        }
        if (status == null) {
            return null;
        }
        RouterError error =
                explained.by() == Responder.BEACON ? explained.match().getError() : null;
        if (error == RouterError.WHERE_REGEX_ERROR) {
            return "A route fits, but a constraint refused a value.";
        } else if (error == RouterError.CONTROLLER_RESOLVE_ERROR) {
            return "The controller at this path has no such method.";
        } else if (error == RouterError.REST_RESOLVE_ERROR) {
            return "The resource's class lacks the method for this action.";
        } else if (error == RouterError.SECURE_ERROR) {
            return "The route serves only HTTPS.";
        }
        return switch (status) {
            case 200 -> "This is the automatic answer to OPTIONS.";
            case 308 -> "Redirected to " + explained.match().getRedirect();
            case 400 -> "The request is malformed, or lacks a query parameter or a version that is served here.";
            case 404 -> "No route, controller or static file fits this request.";
            case 405 -> "This path is served for " + String.join(", ", explained.allowedMethods()) + ".";
            case 406 -> "Nothing here produces a type that the request accepts.";
            case 415 -> "Nothing here takes the request's content type.";
            default -> "Spring refuses the request.";
        };
    }

    /** The finders of a request with their values: {@code Photos::find for photo = '7'}. */
    public static String finders(Explained explained) {
        return explained.finders().entrySet().stream()
                .map(finder -> "%s for %s = %s"
                        .formatted(
                                finder.getValue(),
                                finder.getKey(),
                                ExplanationText.literal(
                                        explained.match().getParams().get(finder.getKey()))))
                .collect(Collectors.joining(", "));
    }
}
