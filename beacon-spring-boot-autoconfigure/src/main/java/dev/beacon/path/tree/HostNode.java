package dev.beacon.path.tree;

import dev.beacon.path.HostPattern;
import dev.beacon.path.Mismatch;
import dev.beacon.path.Segment;
import dev.beacon.path.constraint.StepBudget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A node of the tree of domain labels, which are read from the right. */
final class HostNode {

    /** The paths of all domains that accept the same hosts; {@code domain} is one of those. */
    record DomainSite(HostPattern domain, PathNode root) {

        /** Checks the rest of a host whose literal labels fit. Returns why it does not fit, or null if it fits. */
        @Nullable
        Mismatch read(String host, int port, StepBudget budget) {
            boolean settled = !domain.hasParameters() && domain.port() == HostPattern.ANY_PORT;
            return settled ? null : domain.read(host, port, null, budget);
        }
    }

    static final DomainSite[] NO_SITES = {};

    private final @Nullable Segment label;
    private final DomainSite[] exact;
    private final DomainSite[] starred;
    private final TextTable<HostNode> literals;
    private final Siblings<HostNode> patterned;

    HostNode(List<DomainSite> sites) {
        this(sites, null, 0);
    }

    private HostNode(List<DomainSite> sites, @Nullable Segment label, int depth) {
        this.label = label;
        List<DomainSite> exact = new ArrayList<>();
        List<DomainSite> starred = new ArrayList<>();
        Map<Segment, List<DomainSite>> groups = new LinkedHashMap<>();
        for (DomainSite site : sites) {
            List<Segment> labels = site.domain().labels();
            if (depth < labels.size()) {
                groups.computeIfAbsent(labels.get(labels.size() - 1 - depth), next -> new ArrayList<>())
                        .add(site);
            } else {
                (site.domain().star() ? starred : exact).add(site);
            }
        }
        Map<String, HostNode> literals = new HashMap<>();
        List<HostNode> patterned = new ArrayList<>();
        groups.forEach((next, group) -> {
            HostNode child = new HostNode(group, next, depth + 1);
            if (next.type() == Segment.Type.LITERAL) {
                literals.put(next.text(), child);
            } else {
                patterned.add(child);
            }
        });
        this.exact = exact.toArray(NO_SITES);
        this.starred = starred.toArray(NO_SITES);
        this.literals = new TextTable<>(literals);
        this.patterned = new Siblings<>(patterned, child -> Objects.requireNonNull(child.label), HostNode[]::new);
    }

    /** The sites whose literal labels fit a canonical host. Ports and the other labels are still to be checked. */
    DomainSite[] sites(String host) {
        return collect(host, host.length(), NO_SITES);
    }

    /** The labels before index {@code to} are still to be matched. If it is negative, none are left. */
    private DomainSite[] collect(String host, int to, DomainSite[] earlier) {
        if (to < 0) {
            return concat(earlier, exact);
        }
        int from = host.lastIndexOf('.', to - 1) + 1;
        HostNode literal = literals.get(host, from, to);
        DomainSite[] found = literal == null ? earlier : literal.collect(host, from - 1, earlier);
        for (HostNode child : patterned.candidates(host, from, to)) {
            found = child.collect(host, from - 1, found);
        }
        return concat(found, starred);
    }

    private static DomainSite[] concat(DomainSite[] first, DomainSite[] second) {
        if (first.length == 0 || second.length == 0) {
            return first.length == 0 ? second : first;
        }
        DomainSite[] both = Arrays.copyOf(first, first.length + second.length);
        System.arraycopy(second, 0, both, first.length, second.length);
        return both;
    }
}
