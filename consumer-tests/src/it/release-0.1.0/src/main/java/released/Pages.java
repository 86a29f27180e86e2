package released;

import dev.beacon.RouteMatch;
import dev.beacon.RouteRequest;
import java.util.TreeMap;

public class Pages {

    public String echo(RouteMatch match) {
        return match.getPath() + " " + new TreeMap<>(match.getParams());
    }

    public String failed(RouteMatch match) {
        return "failed: " + match.getError();
    }

    public boolean knowsPassword(RouteRequest request) {
        return "sesame".equals(request.query("password"));
    }

    public String none() {
        return "0";
    }

    public String one(int a) {
        return "" + a;
    }

    public String two(int a, int b) {
        return one(a) + b;
    }

    public String three(int a, int b, int c) {
        return two(a, b) + c;
    }

    public String four(int a, int b, int c, int d) {
        return three(a, b, c) + d;
    }

    public String five(int a, int b, int c, int d, int e) {
        return four(a, b, c, d) + e;
    }

    public String six(int a, int b, int c, int d, int e, int f) {
        return five(a, b, c, d, e) + f;
    }

    public String seven(int a, int b, int c, int d, int e, int f, int g) {
        return six(a, b, c, d, e, f) + g;
    }

    public String eight(int a, int b, int c, int d, int e, int f, int g, int h) {
        return seven(a, b, c, d, e, f, g) + h;
    }
}
