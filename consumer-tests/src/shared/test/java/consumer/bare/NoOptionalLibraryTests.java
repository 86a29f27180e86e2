package consumer.bare;

import static consumer.Server.get;
import static org.junit.jupiter.api.Assertions.assertFalse;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.util.ClassUtils;

class NoOptionalLibraryTests {

    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.springframework.security.core.Authentication",
                "org.springframework.boot.actuate.endpoint.annotation.Endpoint",
                "org.springframework.data.redis.core.RedisTemplate",
                "org.springdoc.core.customizers.OpenApiCustomizer",
                "io.github.bucket4j.Bucket",
                "org.thymeleaf.TemplateEngine",
                "com.github.benmanes.caffeine.cache.Cache",
                "org.assertj.core.api.Assertions"
            })
    void theStarterDoesNotBring(String type) {
        assertFalse(ClassUtils.isPresent(type, null));
    }

    @Test
    void aLambdaCheckAnswers403() throws Exception {
        get("/key").is(403);
    }
}
