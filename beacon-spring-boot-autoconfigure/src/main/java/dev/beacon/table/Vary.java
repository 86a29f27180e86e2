package dev.beacon.table;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.util.ServletRequestPathUtils;

/** Names in {@code Vary} the request headers that choose among the routes of a URL, so that no cache mixes them up. */
public final class Vary {

    private Vary() {}

    /** {@code match} is null where a controller or a file answers, perhaps because a route's header was missing. */
    public static void add(
            RouteTable table, @Nullable Match match, HttpServletRequest request, HttpServletResponse response) {
        if (!table.hasConditions() || request.getDispatcherType() != DispatcherType.REQUEST) {
            return;
        }
        RequestLine line = RequestLine.of(request, ServletRequestPathUtils.parse(request), table);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<CompiledRoute> routes = new ArrayList<>(table.contenders(line));
        CompiledRoute winner = match == null ? null : match.route();
        List<CompiledRoute> spas = match != null && (winner == null || winner.isSpa()) ? table.spasAt(line) : List.of();
        if (!spas.isEmpty()) {
            names.add(HttpHeaders.ACCEPT);
            routes.addAll(spas);
        }
        // A mounted method answers as it did under Spring, which sends no Vary.
        routes.removeIf(route -> route.handler().isMounted());
        routes.forEach(route -> names.addAll(route.conditions().headersRead(request)));
        for (String present : response.getHeaders(HttpHeaders.VARY)) {
            List.of(StringUtils.tokenizeToStringArray(present, ",")).forEach(names::remove);
        }
        names.forEach(name -> response.addHeader(HttpHeaders.VARY, name));
    }
}
