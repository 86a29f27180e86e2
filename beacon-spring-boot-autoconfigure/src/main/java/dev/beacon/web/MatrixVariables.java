package dev.beacon.web;

import dev.beacon.pattern.PathForm;
import dev.beacon.pattern.Segment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.http.server.PathContainer;
import org.springframework.http.server.PathContainer.PathSegment;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;

/** Reads the values for {@code @MatrixVariable}. */
final class MatrixVariables {

    private MatrixVariables() {}

    /** The {@code ;name=value} pairs of each parameter's segments. In a mixed segment, they are its last parameter's. */
    static Map<String, MultiValueMap<String, String>> of(PathForm form, PathContainer path) {
        List<PathSegment> given = path.elements().stream()
                .filter(PathSegment.class::isInstance)
                .map(PathSegment.class::cast)
                .toList();
        List<Segment> segments = form.segments();
        List<String> names = form.parameterNames();
        int elastic = form.elastic();
        int surplus = elastic < segments.size() ? given.size() - segments.size() : 0;
        Map<String, MultiValueMap<String, String>> variables = new LinkedHashMap<>();
        int captured = 0;
        for (int i = 0; i < segments.size(); i++) {
            captured += segments.get(i).captures();
            if (segments.get(i).captures() == 0 || captured > names.size()) {
                continue;
            }
            int to = Math.min(given.size(), i >= elastic ? i + surplus + 1 : i + 1);
            for (int j = Math.max(0, i > elastic ? i + surplus : i); j < to; j++) {
                if (!given.get(j).parameters().isEmpty()) {
                    variables
                            .computeIfAbsent(names.get(captured - 1), name -> new LinkedMultiValueMap<>())
                            .addAll(given.get(j).parameters());
                }
            }
        }
        return variables;
    }
}
