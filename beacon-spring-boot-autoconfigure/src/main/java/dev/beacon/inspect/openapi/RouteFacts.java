package dev.beacon.inspect.openapi;

import dev.beacon.Redirect;
import dev.beacon.path.HostPattern;
import dev.beacon.path.Parameter;
import dev.beacon.support.RedirectStatus;
import dev.beacon.table.CompiledRoute;
import dev.beacon.table.LiveTable;
import dev.beacon.table.RouteTable;
import dev.beacon.table.chain.LinkCheck;
import dev.beacon.table.handler.ControllerClasses;
import dev.beacon.table.handler.MethodKey;
import dev.beacon.table.handler.MountedHandler;
import dev.beacon.table.handler.Target;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.headers.Header;
import io.swagger.v3.oas.models.media.Content;
import io.swagger.v3.oas.models.media.StringSchema;
import io.swagger.v3.oas.models.parameters.QueryParameter;
import io.swagger.v3.oas.models.parameters.RequestBody;
import io.swagger.v3.oas.models.responses.ApiResponse;
import io.swagger.v3.oas.models.responses.ApiResponses;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.servers.ServerVariable;
import io.swagger.v3.oas.models.servers.ServerVariables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.customizers.GlobalOperationCustomizer;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.annotation.RegisterReflection;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/** Adds to an operation what only its route knows: its name, constraints, domain, auth and redirect. */
@RegisterReflection(classes = StandIns.class, memberCategories = MemberCategory.INVOKE_PUBLIC_METHODS)
@Order(Ordered.HIGHEST_PRECEDENCE) // So that the application's own customizers have the last word.
public record RouteFacts(LiveTable tables, ControllerClasses classes) implements GlobalOperationCustomizer {

    /** OpenAPI needs a name for a domain's star. */
    private static final String STAR = "subdomain";

    @Override
    public Operation customize(Operation operation, HandlerMethod handler) {
        if (handler instanceof RouteOperation source) {
            name(operation, source);
            PathParameters.describe(operation, source);
            addServer(operation, source.route());
            operation.setResponses(responses(operation.getResponses(), source));
            addQuery(operation, source.route());
            if (!source.callsMethod()) {
                addMediaTypes(operation, source.route());
            }
            addRefusals(operation, source.route());
            markRequired(operation, source);
        } else if (tables.isReady()) {
            MethodKey key = classes.keyOf(handler);
            tables.current().routes().stream()
                    .filter(route -> route.handler() instanceof MountedHandler mounted
                            && mounted.method().getName().equals(key.method().getName())
                            && mounted.key().equals(key)
                            && route.handler().isInPlace())
                    .findFirst()
                    .ifPresent(route -> addRefusals(operation, route));
        }
        return operation;
    }

    /** What the route's checks, finders and throttles answer in place of its handler. */
    private static void addRefusals(Operation operation, CompiledRoute route) {
        ApiResponses responses = operation.getResponses();
        for (String check : route.getAuth()) {
            if (check.equals(LinkCheck.NAME)) {
                Stream.of("expires", "signature")
                        .filter(name ->
                                queryParameter(operation.getParameters(), name).isEmpty())
                        .forEach(name -> operation.addParametersItem(
                                new QueryParameter().name(name).required(true).schema(new StringSchema())));
            } else {
                responses.putIfAbsent("401", new ApiResponse().description("The caller is not signed in."));
            }
            responses.putIfAbsent("403", new ApiResponse().description("The caller is not allowed to do this."));
        }
        if (!route.bindings().isEmpty()) {
            responses.putIfAbsent(
                    "404",
                    new ApiResponse()
                            .description("There is no such "
                                    + String.join(
                                            " or ", route.bindings().finders().keySet()) + "."));
        }
        if (route.chain().isThrottled()) {
            responses.putIfAbsent("429", new ApiResponse().description("The caller has sent too many requests."));
        }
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
        if (route.target() instanceof Target.Redirection redirect) {
            return redirection(redirect.status(), "A redirect to " + redirect.to());
        }
        if (source.getMethod().getReturnType() == Redirect.class) {
            ApiResponses responses =
                    redirection(RedirectStatus.after(source.httpMethod().name()), "A redirect");
            read.forEach(responses::putIfAbsent);
            responses.remove("200");
            return responses;
        }
        if (source.getMethod().getReturnType() == String.class
                && !route.handler().isMounted()
                && route.getProduces().isEmpty()) {
            markAsPlainText(read);
        }
        return read;
    }

    private static ApiResponses redirection(int status, String description) {
        ApiResponse response = new ApiResponse()
                .description(description)
                .addHeaderObject(HttpHeaders.LOCATION, new Header().schema(new StringSchema()));
        return new ApiResponses().addApiResponse(String.valueOf(status), response);
    }

    /** springdoc leaves out a query condition that no argument reads, and takes {@code !X-Debug} for a header's name. */
    private static void addQuery(Operation operation, CompiledRoute route) {
        List<io.swagger.v3.oas.models.parameters.Parameter> parameters =
                new ArrayList<>(Objects.requireNonNullElse(operation.getParameters(), List.of()));
        parameters.removeIf(
                parameter -> parameter.getName() != null && parameter.getName().startsWith("!"));
        for (var condition :
                route.conditions().publicMapping().getParamsCondition().getExpressions()) {
            if (!condition.isNegated()
                    && queryParameter(parameters, condition.getName()).isEmpty()) {
                StringSchema schema = new StringSchema();
                Stream.ofNullable(condition.getValue()).forEach(schema::addEnumItem);
                parameters.add(new QueryParameter().name(condition.getName()).schema(schema));
            }
        }
        operation.setParameters(parameters.isEmpty() ? null : parameters);
    }

    /** One operation stands for all routes of a path and method, so it requires only what they all do. */
    private void markRequired(Operation operation, RouteOperation source) {
        RouteTable table = tables.current();
        List<List<CompiledRoute>> sharingPaths = table.isConditional(source.route()) ? table.neighbours() : List.of();
        List<CompiledRoute> routes = sharingPaths.stream()
                .filter(neighbours -> neighbours.contains(source.route()))
                .flatMap(List::stream)
                .filter(route -> route.methods().accepts(source.httpMethod().name()))
                .toList();
        for (CompiledRoute route : routes.isEmpty() ? List.of(source.route()) : routes) {
            for (String name : requiredFields(route)) {
                queryParameter(operation.getParameters(), name)
                        .ifPresent(parameter -> parameter.setRequired(routes.stream()
                                .allMatch(other -> requiredFields(other).contains(name))));
            }
        }
    }

    private static List<String> requiredFields(CompiledRoute route) {
        Stream<String> ofLink =
                route.getAuth().contains(LinkCheck.NAME) ? Stream.of("expires", "signature") : Stream.empty();
        Stream<String> ofQuery = route.conditions().mapping().getParamsCondition().getExpressions().stream()
                .filter(condition -> !condition.isNegated())
                .map(condition -> condition.getName());
        return Stream.concat(ofLink, ofQuery).toList();
    }

    private static Optional<io.swagger.v3.oas.models.parameters.Parameter> queryParameter(
            @Nullable List<io.swagger.v3.oas.models.parameters.Parameter> parameters, String name) {
        return Stream.ofNullable(parameters)
                .flatMap(List::stream)
                .filter(known -> name.equals(known.getName()) && "query".equals(known.getIn()))
                .findFirst();
    }

    /** springdoc reads media types along with a method's signature, which a lambda lacks. */
    private static void addMediaTypes(Operation operation, CompiledRoute route) {
        RequestMappingInfo conditions = route.conditions().mapping();
        ApiResponse ok = operation.getResponses().get("200");
        if (ok != null && !conditions.getProducesCondition().isEmpty()) {
            ok.setContent(
                    with(ok.getContent(), conditions.getProducesCondition().getProducibleMediaTypes()));
        }
        Set<MediaType> consumed = conditions.getConsumesCondition().getConsumableMediaTypes();
        if (!consumed.isEmpty()) {
            RequestBody body = Objects.requireNonNullElseGet(operation.getRequestBody(), RequestBody::new);
            operation.setRequestBody(body.content(with(body.getContent(), consumed)));
        }
    }

    private static Content with(@Nullable Content known, Set<MediaType> types) {
        Content content = known != null ? known : new Content();
        types.forEach(type -> content.putIfAbsent(type.toString(), new io.swagger.v3.oas.models.media.MediaType()));
        return content;
    }

    private static void markAsPlainText(ApiResponses responses) {
        responses.forEach((status, response) -> {
            Content content = response.getContent();
            if (status.startsWith("2") && content != null && content.size() == 1) {
                var body = content.values().iterator().next();
                response.setContent(new Content().addMediaType(MediaType.TEXT_PLAIN_VALUE, body));
            }
        });
    }

    /** Gives the operation of a route with a domain its own server, whose variables are the domain's parameters. */
    private static void addServer(Operation operation, CompiledRoute route) {
        HostPattern domain = route.pattern().host();
        if (domain == null || operation.getServers() != null) {
            return;
        }
        ServerVariables variables = new ServerVariables();
        Stream<String> names = route.pattern().parameters().stream()
                .filter(parameter -> parameter.place() == Parameter.Place.DOMAIN)
                .map(Parameter::name);
        Stream.concat(domain.star() ? Stream.of(STAR) : Stream.empty(), names)
                .forEach(name -> variables.addServerVariable(
                        name, new ServerVariable()._default(route.getDefaults().getOrDefault(name, name))));
        String host = domain.template().replace("*", "{" + STAR + "}");
        UriComponents base = base();
        boolean otherScheme = route.isSecure() && !"https".equals(base.getScheme());
        int port = domain.port() != HostPattern.ANY_PORT || otherScheme ? domain.port() : base.getPort();
        String url = (route.isSecure() ? "https" : base.getScheme()) + "://" + host + (port < 0 ? "" : ":" + port)
                + Objects.requireNonNullElse(base.getPath(), "");
        operation.addServersItem(new Server().url(url).variables(variables.isEmpty() ? null : variables));
    }

    /** The scheme, port and context path by which the document was asked for. */
    private static UriComponents base() {
        return RequestContextHolder.getRequestAttributes() == null
                ? UriComponentsBuilder.newInstance().scheme("https").build()
                : ServletUriComponentsBuilder.fromCurrentServletMapping().build();
    }
}
