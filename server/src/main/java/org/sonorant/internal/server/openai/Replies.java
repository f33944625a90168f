package org.sonorant.internal.server.openai;

import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;
import org.sonorant.internal.json.JsonObjects;
import org.sonorant.internal.server.session.Refusal;

/** Writes whole HTTP replies, with errors in OpenAI's shape. */
public final class Replies {
    public static final String JSON = "application/json";
    public static final String TEXT = "text/plain; charset=utf-8";

    private Replies() {}

    public static void send(Response response, Callback callback, String type, String body) {
        response.getHeaders().put(HttpHeader.CONTENT_TYPE, type);
        Content.Sink.write(response, true, body, callback);
    }

    public static void refuse(Response response, Callback callback, Refusal refusal) {
        if (refusal.status() == HttpStatus.UNAUTHORIZED_401) {
            response.getHeaders().put(HttpHeader.WWW_AUTHENTICATE, "Bearer");
        } else if (refusal.status() == HttpStatus.SERVICE_UNAVAILABLE_503) {
            response.getHeaders().put(HttpHeader.RETRY_AFTER, "2");
        }
        refuse(response, callback, refusal.status(), refusal.code(), refusal.message());
    }

    public static void refuse(Response response, Callback callback, int status, String code, String message) {
        response.setStatus(status);
        send(response, callback, JSON, errorBody(status, code, message));
    }

    static String errorBody(int status, String code, String message) {
        return JsonObjects.object(json -> {
            json.writeObjectFieldStart("error");
            error(status, code, message).writeTo(json);
            json.writeEndObject();
        });
    }

    static JsonObjects.Fields error(int status, String code, String message) {
        return json -> {
            json.writeStringField("message", message);
            json.writeStringField("type", HttpStatus.isServerError(status) ? "server_error" : "invalid_request_error");
            json.writeNullField("param");
            json.writeStringField("code", code);
        };
    }

    /** Returns the list that tools ask for to see that a server is there, and that their token is good. */
    public static String models() {
        return JsonObjects.object(json -> {
            json.writeStringField("object", "list");
            json.writeArrayFieldStart("data");
            json.writeRawValue(model());
            json.writeEndArray();
        });
    }

    /** Returns the one model, which answers to any name. */
    public static String model() {
        return JsonObjects.object(json -> {
            json.writeStringField("id", "sonorant");
            json.writeStringField("object", "model");
            json.writeNumberField("created", 0);
            json.writeStringField("owned_by", "sonorant");
        });
    }
}
