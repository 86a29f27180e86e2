package dev.beacon.benchmarks;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.ResponseBody;

/** The handler that every contender routes to. */
public class Endpoint {

    static final Method HANDLE =
            Objects.requireNonNull(ReflectionUtils.findMethod(Endpoint.class, "handle", Map.class));

    @ResponseBody
    public String handle(@PathVariable Map<String, String> variables) {
        return String.join(" ", variables.values());
    }
}
