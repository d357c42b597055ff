/* Which parts a mail reader shows as text, and which it offers as attachments. */
#ifndef MC_ROLES_H
#define MC_ROLES_H

#include "message/entity.h"

/* Call this once a part is described, since it bears on the roles of the parts around it. */
void mci_note_role(struct entity *entity);

#endif
