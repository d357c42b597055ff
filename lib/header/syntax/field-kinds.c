#include "header/syntax/field-kinds.h"

#define FIELD(name, kind)                                                                          \
    {                                                                                              \
        name, sizeof(name) - 1, kind                                                               \
    }

static const struct field {
    char name[28];
    uint8_t size;
    enum field_kind kind;
} fields[] = {
    FIELD("from", KIND_AUTHORS),
    FIELD("sender", KIND_AUTHORS),
    FIELD("reply-to", KIND_AUTHORS),
    FIELD("to", KIND_ADDRESSES),
    FIELD("cc", KIND_ADDRESSES),
    FIELD("bcc", KIND_ADDRESSES),
    FIELD("resent-from", KIND_ADDRESSES),
    FIELD("resent-sender", KIND_ADDRESSES),
    FIELD("resent-reply-to", KIND_ADDRESSES),
    FIELD("resent-to", KIND_ADDRESSES),
    FIELD("resent-cc", KIND_ADDRESSES),
    FIELD("resent-bcc", KIND_ADDRESSES),
    FIELD("mail-followup-to", KIND_ADDRESSES),
    FIELD("mail-reply-to", KIND_ADDRESSES),
    FIELD("errors-to", KIND_ADDRESSES),
    FIELD("return-receipt-to", KIND_ADDRESSES),
    FIELD("disposition-notification-to", KIND_ADDRESSES),
    FIELD("list-id", KIND_ADDRESSES),
    FIELD("keywords", KIND_KEYWORDS),
    FIELD("content-type", KIND_TYPE),
    FIELD("content-disposition", KIND_DISPOSITION),
    FIELD("date", KIND_DATE),
    FIELD("resent-date", KIND_DATE),
    FIELD("mime-version", KIND_VERSION),
    FIELD("content-transfer-encoding", KIND_ENCODING),
    FIELD("message-id", KIND_IDS),
    FIELD("resent-message-id", KIND_IDS),
    FIELD("in-reply-to", KIND_IDS),
    FIELD("references", KIND_IDS),
    FIELD("content-id", KIND_IDS),
    FIELD("return-path", KIND_PATH),
    FIELD("list-help", KIND_URLS),
    FIELD("list-subscribe", KIND_URLS),
    FIELD("list-unsubscribe", KIND_URLS),
    FIELD("list-post", KIND_URLS),
    FIELD("list-owner", KIND_URLS),
    FIELD("list-archive", KIND_URLS),
    FIELD("received", KIND_TRACE),
    FIELD("received-spf", KIND_TRACE),
    FIELD("authentication-results", KIND_TRACE),
    FIELD("dkim-signature", KIND_TRACE),
    FIELD("delivered-to", KIND_RECIPIENT),
    FIELD("x-original-to", KIND_RECIPIENT),
};

enum field_kind mci_field_kind(mc_text name)
{
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++)
        if (is_named(name, (mc_text){fields[i].name, fields[i].size}))
            return fields[i].kind;
    return name.size >= 4 && is_named(text_slice(name, 0, 4), TEXT("arc-")) ? KIND_TRACE
                                                                            : KIND_TEXT;
}

mc_list_kind mc_field_list_kind(mc_text name)
{
    const enum field_kind kind = mci_field_kind(name);

    if (has_addresses(kind))
        return MC_LIST_ADDRESSES;
    return has_parameters(kind) ? MC_LIST_PARAMETERS : MC_LIST_NONE;
}
