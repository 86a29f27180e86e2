package dev.beacon.serve;

import dev.beacon.table.CompiledRoute;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.RouteTable;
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

/** Names in {@code Vary} the request headers that choose among the routes of a URL, so that no cache mixes them up. */
final class Vary {

    private Vary() {}

    /** {@code match} is null where a controller or a file answers, perhaps because a route's header was missing. */
    static void add(RouteTable table, @Nullable Match match, HttpServletRequest request, HttpServletResponse response) {
        if (!table.hasConditions() || request.getDispatcherType() != DispatcherType.REQUEST) {
            return;
        }
        RequestLine line = RequestLine.of(request, Routing.dispatchedPath(request), table);
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<CompiledRoute> routes = new ArrayList<>(table.contenders(line));
        CompiledRoute winner = match == null ? null : match.route();
        List<CompiledRoute> spas = match != null && (winner == null || winner.isSpa()) ? table.spasAt(line) : List.of();
        if (!spas.isEmpty()) {
            names.add(HttpHeaders.ACCEPT);
            routes.addAll(spas);
        }
        routes.forEach(route -> names.addAll(route.conditions().headersRead(request)));
        for (String present : response.getHeaders(HttpHeaders.VARY)) {
            List.of(StringUtils.tokenizeToStringArray(present, ",")).forEach(names::remove);
        }
        names.forEach(name -> response.addHeader(HttpHeaders.VARY, name));
    }
}
