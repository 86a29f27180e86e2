package dev.beacon.declare.yaml.source;

import dev.beacon.Routes;
import dev.beacon.Source;
import dev.beacon.autoconfigure.BeaconProperties;
import dev.beacon.declare.yaml.DocumentReader;
import dev.beacon.declare.yaml.Values;
import dev.beacon.declare.yaml.YamlNode;
import dev.beacon.support.Mistakes;
import java.time.Duration;
import java.util.List;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.StandardEnvironment;

/** Opens this package to the tests of others. */
public final class Sources {

    private Sources() {}

    public static Routes fromText(String fileName, String yaml) {
        return router -> {
            Mistakes mistakes = new Mistakes(YamlRoutes.MAX_MISTAKES);
            DocumentReader reader = new DocumentReader(new Values(new StandardEnvironment(), mistakes));
            mistakes.check(new Source(fileName, 0), () -> reader.readFile(fileName, parse(fileName, yaml)));
            reader.declare(router);
        };
    }

    public static List<YamlNode> parse(String fileName, String yaml) {
        return YamlParser.parse(new YamlText(fileName, yaml));
    }

    public static YamlRoutes routesOf(ConfigurableEnvironment environment, Duration stillness) {
        return new YamlRoutes(
                environment,
                List.of(environment.getPropertySources()),
                Sources.class.getClassLoader(),
                List.of(BeaconProperties.class),
                stillness);
    }

    public static List<String> knownProperties() {
        return new KnownProperties(List.of(BeaconProperties.class)).names();
    }
}
