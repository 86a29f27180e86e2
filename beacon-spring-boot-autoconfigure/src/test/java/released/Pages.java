package released;

import dev.beacon.RouteMatch;
import java.util.TreeMap;

public class Pages {

    public String echo(RouteMatch match) {
        return match.getPath() + " " + new TreeMap<>(match.getParams());
    }

    public String failed(RouteMatch match) {
        return "failed: " + match.getError();
    }
}
