package plain

import dev.beacon.AuthCheck
import dev.beacon.Handler
import dev.beacon.InvalidRoutesException
import dev.beacon.Routes
import dev.beacon.test.TestRouter
import org.assertj.core.api.Assertions.assertThat
import org.junit.jupiter.api.Test
import org.junit.jupiter.api.assertThrows
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Bean
import org.springframework.core.KotlinDetector
import venues.Counter
import venues.Server
import venues.Single
import venues.UserController

/** The build runs these without kotlin-reflect. */
class WithoutReflectionTests {

    @SpringBootApplication
    class Application {
        @Bean
        fun routes() = Routes { router ->
            router.get("/users/:id", Handler.to(UserController::show)).withAuth(AuthCheck.by(Single::isEven))
        }

        @Bean
        fun users() = venues.Application().users()
    }

    @Test
    fun referencesWork() {
        assertThat(KotlinDetector.isKotlinReflectPresent()).isFalse()
        val server = Server(Application::class.java)
        assertThat(server.answer("/users/2", "bob")).isEqualTo("User 2")
        assertThat(server.answer("/users/3", "bob")).isEqualTo("403")
    }

    @Test
    fun whatMayBeAPropertyIsNotPutOnTheWeb() {
        val refusal = assertThrows<InvalidRoutesException> {
            TestRouter.of(Routes { it.controller("/counter", Counter::class.java) })
        }
        assertThat(refusal.message).contains("may be a function or a property", "Add kotlin-reflect")
    }
}
