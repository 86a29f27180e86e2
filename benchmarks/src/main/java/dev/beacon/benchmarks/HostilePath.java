package dev.beacon.benchmarks;

import dev.beacon.RouterDsl;

/** Each kind of pattern, with a path of any length that is made to hurt it. */
public enum HostilePath {
    MANY_SEGMENTS("/segments/*rest", "/segments", "/a", ""),
    MANY_ENCODED_SEGMENTS("/encoded/*rest", "/encoded", "/%41", ""),
    MIXED("/mixed/:a-:b-:c.json", "/mixed/", "-", "x"),
    MIXED_CONSTRAINED("/constrained/{a:slug}-{b:slug}-{c:int}", "/constrained/", "a-", "x"),
    NESTED_REPEATS("/nested/{v:(a+)+b}", "/nested/", "a", "!"),
    ALTERNATION("/either/{v:(a|b)*}", "/either/", "ab", ""),
    LOOK_AROUND("/around/{v:(?!new$)(.*a){12}}", "/around/", "a", "!"),
    BACK_REFERENCE("/twice/{v:(a|b)*(.+)\\2!}", "/twice/", "ab", "x"),
    MIDDLE_WILDCARD("/middle/*name/manifests/:ref", "/middle", "/manifests", "/a/b"),
    REGEX_PATH("~/regex/(?<a>.+)/(?<b>.+)/(?<c>.+)/edit", "/regex", "/a", "");

    private final String pattern;
    private final String start;
    private final String repeated;
    private final String end;

    HostilePath(String pattern, String start, String repeated, String end) {
        this.pattern = pattern;
        this.start = start;
        this.repeated = repeated;
        this.end = end;
    }

    static void declareAll(RouterDsl router) {
        for (HostilePath kind : values()) {
            router.get(kind.pattern, request -> kind.name());
        }
    }

    String path(int length) {
        return start + repeated.repeat((length - start.length() - end.length()) / repeated.length()) + end;
    }
}
