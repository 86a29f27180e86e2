package dev.beacon.inspect.openapi;

import dev.beacon.pattern.HostPattern;
import dev.beacon.pattern.Parameter;
import dev.beacon.table.CompiledRoute;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.servers.ServerVariable;
import io.swagger.v3.oas.models.servers.ServerVariables;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/** Gives the operation of a route with a domain its own server, whose variables are the domain's parameters. */
final class DomainServers {

    /** OpenAPI needs a name for a domain's star. */
    private static final String STAR = "subdomain";

    private DomainServers() {}

    static void describe(Operation operation, CompiledRoute route) {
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
