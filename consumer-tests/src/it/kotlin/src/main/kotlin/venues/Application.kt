package venues

import dev.beacon.AuthCheck
import dev.beacon.Handler
import dev.beacon.Routes
import org.springframework.boot.autoconfigure.SpringBootApplication
import org.springframework.context.annotation.Bean
import org.springframework.security.config.Customizer
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
import org.springframework.security.config.annotation.web.builders.HttpSecurity
import org.springframework.security.core.userdetails.User
import org.springframework.security.provisioning.InMemoryUserDetailsManager
import org.springframework.security.web.SecurityFilterChain

/** The routes that the manual shows. */
@SpringBootApplication
@EnableMethodSecurity
class Application {

    @Bean
    fun routes() = Routes { router ->
        router.get("/hello/{name}") { request -> "Hello, " + request.param("name") }
        router.get("/users/{id:int}", Handler.to(UserController::show)).withName("user")
        router.group("/admin") { admin -> admin.resource("/photos", PhotoController::class.java) }
            .withAuth("hasRole('ADMIN')")
    }

    @Bean
    fun venueRoutes() = Routes { router ->
        router.get("/venues(/page/{page})", Handler.to(Venues::index))
        router.get("/venues/{venue}(/{tab})", Handler.to(Venues::show))
            .withBinding("venue", Handler.to(Venues::find))
            .withAuth(AuthCheck.by(::owns))
        router.group("(/{locale:de|fr})") { localized ->
            localized.get("/tickets/:id", Handler.to(Tickets::show)).withName("ticket")
            localized.get("/buy", Handler.to(Tickets::buy))
            localized.get("/buy-with-router(/:given)", Handler.to(Tickets::buyWithRouter))
        }.withUrlDefaults("locale")
    }

    @Bean
    fun security(http: HttpSecurity): SecurityFilterChain = http
        .authorizeHttpRequests { it.anyRequest().permitAll() }
        .csrf { it.disable() }
        .httpBasic(Customizer.withDefaults())
        .build()

    @Bean
    fun users() = InMemoryUserDetailsManager(
        User.withUsername("ada").password("{noop}ada").roles("ADMIN").build(),
        User.withUsername("bob").password("{noop}bob").roles("USER").build(),
    )
}

class UserController {
    fun show(id: Long) = "User $id"
}

class PhotoController {
    fun index() = "Photos"

    fun show(id: PhotoId) = "Photo ${id.value}"
}

@JvmInline
value class PhotoId(val value: Long)
