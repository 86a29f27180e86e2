package consumer.core;

import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.CrossOrigin;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

@RestController
public class Orders {

    public record Order(int id, String item) {}

    public Order show(int id) {
        return new Order(id, "lamp");
    }

    @CrossOrigin("https://partner.example")
    public ResponseEntity<Order> store(@RequestBody Order order) {
        return ResponseEntity.status(HttpStatus.CREATED).body(order);
    }
}
