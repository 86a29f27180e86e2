package dev.beacon.inspect.explain;

import dev.beacon.Endpoint;
import dev.beacon.Explanation.NearMiss;
import dev.beacon.inspect.access.AccessReports;
import dev.beacon.inspect.access.AccessSurvey;
import dev.beacon.inspect.access.Inventory;
import dev.beacon.inspect.access.Mapped;
import dev.beacon.inspect.explain.Explained.Responder;
import dev.beacon.serve.Answer;
import dev.beacon.serve.DispatcherServlets;
import dev.beacon.serve.Routing;
import dev.beacon.table.DescribedRequest;
import dev.beacon.table.Match;
import dev.beacon.table.RequestLine;
import dev.beacon.table.UrlText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/**
 * Explains a request. {@link Routing} tells who answers within Spring MVC. This adds the audience, the servlet filters
 * that may answer first, and the near misses.
 */
public record Explainer(Routing routing, AccessReports access, DispatcherServlets servlets) {

    /** {@code url} is the text from which {@code asked} was read. */
    public Explained explain(String url, RequestLine asked, Map<String, String> headers) {
        RequestLine line = routing.asReceived(asked, headers);
        Answer answer = routing.foresee(line, headers);
        Match match = routing.matchOfRoutes(answer, line, headers);
        AccessSurvey survey = access.survey(match.table());
        Mapped serving = serving(answer, line, survey.inventory());
        boolean isServed = answer instanceof Answer.ByHandler || (answer.match() != null && match.isFound());

        NearMissSearch search =
                new NearMissSearch(line, DescribedRequest.of(line, headers), match, survey, routing.spring());
        List<NearMiss> misses = new ArrayList<>(search.amongRoutes());
        FiltersInFront filters = new FiltersInFront(
                servlets.container(), servlets.prefix() + line.path(), survey.filtersOf(serving, line));
        if (!isServed && match.route() == null && !filters.answer()) {
            misses.addAll(search.amongOtherEndpoints());
        }

        String rejection = rejectionByFirewall(line, headers);
        if (rejection != null || filters.answer()) {
            Integer status = rejection == null ? null : HttpStatus.BAD_REQUEST.value();
            List<String> notes = rejection == null ? filters.notes(isServed) : List.of(rejection);
            return new Explained(url, asked, line, match, Responder.FILTER, null, status, Set.of(), notes, misses);
        }
        List<String> notes = new ArrayList<>(filters.notes(isServed));
        if (answer instanceof Answer.ByHandler && match.route() != null) {
            notes.add("The route " + match.route() + " fits too, but this endpoint comes first.");
        }
        // Without an application, the audience would leave out the filter chains.
        Endpoint endpoint = serving == null || access.beans() == null ? null : survey.assess(serving, line);
        Responder by = answer.match() != null ? Responder.BEACON : Responder.SPRING;
        Integer status = isServed ? null : answer.status();
        return new Explained(url, asked, line, match, by, endpoint, status, answer.allowedMethods(), notes, misses);
    }

    /** For a URL that the container does not hand to the application's servlet. */
    public Explained outside(String url, RequestLine asked, String note) {
        Match none = access.tables().current().plainNotFound();
        return new Explained(
                url, asked, asked, none, Responder.BEACON, null, none.getStatus(), Set.of(), List.of(note), List.of());
    }

    private static @Nullable Mapped serving(Answer answer, RequestLine line, Inventory inventory) {
        if (answer instanceof Answer.ByHandler chosen) {
            return inventory.find(chosen.mapping(), chosen.handler(), chosen.pattern(), line.method());
        }
        Match match = answer.match();
        return match != null && match.isFound() ? inventory.find(match.route()) : null;
    }

    /** The firewall is shown the path as a browser would send it: {@code /a%20b} for {@code /a b}. */
    private @Nullable String rejectionByFirewall(RequestLine line, Map<String, String> headers) {
        RequestLine sent = line.withPath(UrlText.encodeIllegal(line.path()));
        String reason = access.security().get().rejectionByFirewall(DescribedRequest.of(sent, headers));
        return reason == null ? null : "Spring Security's firewall rejects this request: " + reason;
    }
}
