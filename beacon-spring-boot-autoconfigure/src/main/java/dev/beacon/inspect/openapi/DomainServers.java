package dev.beacon.inspect.openapi;

import dev.beacon.table.CompiledRoute;
import io.swagger.v3.oas.models.Operation;
import io.swagger.v3.oas.models.servers.Server;
import io.swagger.v3.oas.models.servers.ServerVariable;
import io.swagger.v3.oas.models.servers.ServerVariables;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;
import org.springframework.web.util.UriComponents;
import org.springframework.web.util.UriComponentsBuilder;

/** Gives the operation of a route with a domain its own server, whose variables are the domain's parameters. */
final class DomainServers {

    /** {@code :name}, {@code {name}}, {@code {name:constraint}} or a wildcard. */
    private static final Pattern VARIABLE =
            Pattern.compile(":([\\p{L}_][\\p{L}\\p{N}_]*)|\\{([^:{}]+)(?:[^{}]|\\{[^{}]*})*}|\\*");

    private DomainServers() {}

    static void describe(Operation operation, CompiledRoute route) {
        String domain = route.getDomain();
        if (domain == null || operation.getServers() != null) {
            return;
        }
        ServerVariables variables = new ServerVariables();
        String host = VARIABLE.matcher(domain).replaceAll(found -> {
            String name =
                    Objects.requireNonNullElse(found.group(1), Objects.requireNonNullElse(found.group(2), "subdomain"));
            variables.addServerVariable(
                    name, new ServerVariable()._default(route.getDefaults().getOrDefault(name, name)));
            return Matcher.quoteReplacement("{" + name + "}");
        });
        UriComponents base = base();
        boolean ownPort = host.contains(":") || (route.isSecure() && !"https".equals(base.getScheme()));
        String url = (route.isSecure() ? "https" : base.getScheme()) + "://" + host
                + (ownPort || base.getPort() < 0 ? "" : ":" + base.getPort())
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
