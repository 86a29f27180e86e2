package tracker;

import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;

@Entity
public class Account {

    @Id
    @GeneratedValue
    private Long id;

    private String slug;

    private String token;

    protected Account() {}

    Account(String slug, String token) {
        this.slug = slug;
        this.token = token;
    }

    public Long getId() {
        return id;
    }

    public String getSlug() {
        return slug;
    }

    public String getToken() {
        return token;
    }
}
