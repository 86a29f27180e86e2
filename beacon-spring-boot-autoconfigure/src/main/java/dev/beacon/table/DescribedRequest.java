package dev.beacon.table;

import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.StringUtils;

/** Stands in for the servlet request that Spring's conditions need, which {@code go} and {@code explain} lack. */
public final class DescribedRequest implements InvocationHandler {

    private final RequestLine line;
    private final Map<String, String> headers = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
    private final Map<String, String[]> parameters = new LinkedHashMap<>();
    private final Map<String, Object> attributes = new HashMap<>();

    private DescribedRequest(RequestLine line, Map<String, String> headers) {
        this.line = line;
        this.headers.putAll(headers);
        for (String pair : StringUtils.tokenizeToStringArray(line.query(), "&")) {
            addParameter(pair.split("=", 2));
        }
    }

    public static HttpServletRequest of(RequestLine line, Map<String, String> headers) {
        return (HttpServletRequest) Proxy.newProxyInstance(
                DescribedRequest.class.getClassLoader(),
                new Class<?>[] {HttpServletRequest.class},
                new DescribedRequest(line, headers));
    }

    private void addParameter(String[] pair) {
        String value = pair.length == 1 ? "" : decode(pair[1]);
        parameters.compute(decode(pair[0]), (name, earlier) -> StringUtils.addStringToArray(earlier, value));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException brokenEscape) {
            return text;
        }
    }

    @Override
    @SuppressWarnings("JdkObsolete") // getRequestURL returns a StringBuffer.
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        String name = arguments == null ? "" : String.valueOf(arguments[0]);
        return switch (method.getName()) {
            case "getMethod" -> line.method();
            case "getRequestURI", "toString" -> line.uri();
            case "getServletPath" -> decode(line.path().replace("+", "%2B"));
            case "getRequestURL" -> new StringBuffer(new Origin(line.secure(), line.host(), line.port()) + line.uri());
            case "getContextPath" -> line.uri().substring(0, line.start());
            case "getQueryString" -> line.query();
            case "getServerName" -> line.host();
            case "getServerPort" -> line.port();
            case "isSecure" -> line.secure();
            case "getScheme" -> line.secure() ? "https" : "http";
            case "getDispatcherType" -> DispatcherType.REQUEST;
            case "getContentType" -> headers.get(HttpHeaders.CONTENT_TYPE);
            case "getHeader" -> headers.get(name);
            case "getHeaders" ->
                Collections.enumeration(Stream.ofNullable(headers.get(name)).toList());
            case "getHeaderNames" -> Collections.enumeration(headers.keySet());
            case "getParameter" -> parameters.containsKey(name) ? parameters.get(name)[0] : null;
            case "getParameterValues" -> parameters.get(name);
            case "getParameterNames" -> Collections.enumeration(parameters.keySet());
            case "getParameterMap" -> parameters;
            case "getAttribute" -> attributes.get(name);
            case "getAttributeNames" -> Collections.enumeration(List.copyOf(attributes.keySet()));
            case "setAttribute" -> attributes.compute(name, (key, earlier) -> Objects.requireNonNull(arguments)[1]);
            case "removeAttribute" -> attributes.remove(name);
            default -> method.isDefault() ? InvocationHandler.invokeDefault(proxy, method, arguments) : absent(method);
        };
    }

    /** Null, or zero or false for a primitive. */
    private static @Nullable Object absent(Method method) {
        Class<?> type = method.getReturnType();
        return type == void.class ? null : Array.get(Array.newInstance(type, 1), 0);
    }
}
