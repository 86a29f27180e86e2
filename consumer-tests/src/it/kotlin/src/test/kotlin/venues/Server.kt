package venues

import java.net.URI
import java.net.http.HttpClient
import java.net.http.HttpRequest
import java.net.http.HttpResponse
import java.time.Duration
import java.util.Base64
import org.springframework.boot.SpringApplication

/** An application on a real server. Each user's password is their name. */
class Server(application: Class<*>) {
    val context = SpringApplication.run(application, "--server.port=0")

    private val client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build()

    fun send(path: String, user: String? = null, json: String? = null): HttpResponse<String> {
        val port = context.environment.getProperty("local.server.port")
        val request = HttpRequest.newBuilder(URI("http://127.0.0.1:$port$path"))
            .timeout(Duration.ofSeconds(60))
            .header("Accept-Language", "it")
        if (user != null) {
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString("$user:$user".toByteArray()))
        }
        if (json != null) {
            request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofString(json))
        }
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString())
    }

    /** The body of a 200, and else the status. */
    fun answer(path: String, user: String? = null): String =
        send(path, user).let { if (it.statusCode() == 200) it.body() else it.statusCode().toString() }
}
