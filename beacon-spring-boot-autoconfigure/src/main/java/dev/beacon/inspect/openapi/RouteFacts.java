package dev.beacon.inspect.openapi;

import dev.beacon.handler.Target;
import dev.beacon.table.CompiledRoute;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import java.util.Locale;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Adds to an operation what only its route knows: its name, constraints, domain, auth and redirect. */
public final class RouteFacts implements GlobalOperationCustomizer {

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        if (handler instanceof RouteOperation source) {
            name(operation, source);
            PathParameters.describe(operation, source);
            DomainServers.describe(operation, source.route());
            operation.setResponses(responses(operation.getResponses(), source));
        }
        return operation;
    }

    private static void name(Operation operation, RouteOperation source) {
        var annotation = source.getMethodAnnotation(io.swagger.v3.oas.annotations.Operation.class);
        String name = source.route().getName();
        if (annotation != null && !annotation.operationId().isBlank()) {
            operation.setOperationId(annotation.operationId() + source.idSuffix());
        } else if (name != null) {
            operation.setOperationId(name + source.idSuffix());
        } else if (!source.callsMethod()) {
            String words = source.httpMethod().name().toLowerCase(Locale.ROOT) + source.path();
            operation.setOperationId(StringUtils.trimTrailingCharacter(words.replaceAll("[^\\p{L}\\p{N}]+", "_"), '_'));
        }
    }

    private static ApiResponses responses(ApiResponses read, RouteOperation source) {
        CompiledRoute route = source.route();
        ApiResponses responses = route.target() instanceof Target.Redirection redirect ? redirection(redirect) : read;
        if (source.getMethod().getReturnType() == String.class
                && !route.handler().isMounted()) {
            markAsPlainText(responses);
        }
        if (!route.getAuth().isEmpty()) {
            responses.putIfAbsent("401", new ApiResponse().description("The caller is not signed in."));
            responses.putIfAbsent("403", new ApiResponse().description("The caller is not allowed to do this."));
        }
        return responses;
    }

    private static ApiResponses redirection(Target.Redirection redirect) {
        ApiResponse response = new ApiResponse()
                .description("A redirect to " + redirect.to())
                .addHeaderObject(HttpHeaders.LOCATION, new Header().schema(new StringSchema()));
        return new ApiResponses().addApiResponse(String.valueOf(redirect.status()), response);
    }

    private static void markAsPlainText(ApiResponses responses) {
        responses.forEach((status, response) -> {
            Content content = response.getContent();
            if (status.startsWith("2") && content != null && content.size() == 1) {
                response.setContent(new Content()
                        .addMediaType(
                                MediaType.TEXT_PLAIN_VALUE,
                                content.values().iterator().next()));
            }
        });
    }
}
