package released;

public class Tools {
    public String getUsers() {
        return "users";
    }

    public String actionContacts() {
        return "contacts";
    }
}
