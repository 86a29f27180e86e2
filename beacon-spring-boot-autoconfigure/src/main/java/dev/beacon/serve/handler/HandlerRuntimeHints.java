package dev.beacon.serve.handler;

import dev.beacon.Handler;
import dev.beacon.serve.link.EntityIds;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aot.hint.ExecutableMode;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.aot.hint.RuntimeHintsRegistrar;
import org.springframework.web.servlet.function.ServerRequest;

/**
 * What a native image must keep for this package's own reflection. An application's handlers need hints of their own,
 * since routes are not known when it is built.
 */
public final class HandlerRuntimeHints implements RuntimeHintsRegistrar {

    @Override
    public void registerHints(RuntimeHints hints, @Nullable ClassLoader classLoader) {
        Stream.of(
                        Stream.of(FunctionHandler.CALL, SpringMvc.BINDER_FACTORY, EntityIds.GET_CONVERTER),
                        Stream.of(Handler.class.getMethods())
                                .filter(method -> method.getName().equals("handle")),
                        Stream.of(ResultHandler.ReturnTypes.class.getMethods()),
                        Stream.of(ServerRequest.class.getMethods()))
                .flatMap(methods -> methods)
                .forEach(method -> hints.reflection().registerMethod(method, ExecutableMode.INVOKE));
        hints.proxies().registerJdkProxy(ServerRequest.class);
    }
}
