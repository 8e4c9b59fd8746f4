/** The people and programs who may sign in. */

import { LOOKS, ROLES, type Role } from "@empanel/campaigns";
import type { VNode } from "preact";
import { type Account, type AccountView, type Barred, INVITATION_DAYS, viewOf } from "../../access/accounts.ts";
import {
  addStaff,
  changeStaff,
  type Issued,
  letStaffIn,
  removeStaff,
  setStaffPolicy,
  versionOf,
} from "../../access/administering.ts";
import { fromForm } from "../../http/fields.ts";
import { Choice, Field, Form, type Options, Select } from "../parts/forms.tsx";
import { Done, Layout } from "../parts/layout.tsx";
import { Table } from "../parts/table.tsx";
import { type Dashboard, type Visit, withDone } from "../routing.tsx";

const ROLE_WORDS: Record<Role, [name: string, may: string]> = {
  viewer: ["Viewer", "Sees figures, and no patients."],
  "front-desk": ["Front desk", "Also finds patients, and records their choices and calls."],
  coordinator: ["Coordinator", "Also sets up, runs and closes campaigns, and downloads lists."],
  admin: ["Admin", "Also manages staff, reads the audit trail, and erases."],
};
const ROLE_OPTIONS: Options = ROLES.map((role) => [role, ROLE_WORDS[role][0]]);

const WAYS: Record<AccountView["signsInBy"], string> = {
  token: "A program's token",
  password: "Password",
  invitation: "Invited, with no password yet",
  "single-sign-on": "The clinic's own sign-in",
};

function Row({ account }: { account: Account }): VNode {
  const { name, role, signsInBy, hasSecondFactor } = viewOf(account);
  const isOurs = signsInBy !== "single-sign-on";
  const whose = <span class="unseen">: {name}</span>;
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>{`${WAYS[signsInBy]}${hasSecondFactor ? ", and an app" : ""}`}</td>
      <td>
        <Form action="/staff/change" values={{ name, version: versionOf(account) }} class="row">
          {isOurs ? (
            <Select name="role" options={ROLE_OPTIONS} value={role} label={`Role of ${name}`} />
          ) : (
            ROLE_WORDS[role][0]
          )}
          {isOurs && <button type="submit">Save{whose}</button>}
          {isOurs && (
            <button
              type="submit"
              name="renew"
              value="true"
              class="quiet"
              data-confirm={`${name} will be signed out until they use the new one. Go on?`}
            >
              {signsInBy === "token" ? "New token" : "New link"}
              {whose}
            </button>
          )}
          {hasSecondFactor && (
            <button
              type="submit"
              name="resetSecondFactor"
              value="true"
              class="quiet"
              data-confirm={`Forget the app of ${name}? Whoever has their password can then set up another.`}
            >
              Reset the app{whose}
            </button>
          )}
          <button
            type="submit"
            formaction="/staff/remove"
            class="quiet"
            data-confirm={`Remove ${name}? They are signed out at once.`}
          >
            Remove{whose}
          </button>
        </Form>
      </td>
    </tr>
  );
}

function Removed({ barred }: { barred: Barred[] }): VNode {
  return (
    <section class="card stack">
      <h2>Removed</h2>
      <p class="hint">These people cannot sign in, whatever role the clinic's own sign-in gives them.</p>
      {barred.map(({ name }) => (
        <Form key={name} action="/staff/let-in" values={{ name }}>
          <button type="submit">Let {name} in again</button>
        </Form>
      ))}
    </section>
  );
}

function Policy({ isRequired }: { isRequired: boolean }): VNode {
  return (
    <Form action="/staff/policy" values={{ requireSecondFactor: `${!isRequired}` }} class="card stack">
      <h2>Authenticator app</h2>
      <p class="hint">
        {isRequired
          ? "Everyone with a password must also enter a code from an app on their phone."
          : "Each person may set one up when they sign in. If you require it, those who have none are signed out, and set one up."}
      </p>
      <div>
        <button type="submit">{isRequired ? "Make it optional" : "Require it of everyone"}</button>
      </div>
    </Form>
  );
}

async function staffPage({ gateway, done }: Visit, issued?: Issued): Promise<VNode> {
  const current = await gateway.accounts.latest();
  const [accounts, barred] = [current.all(), current.barred()];
  const kinds: Options = [
    ["true", "A person"],
    ["false", "A program"],
  ];
  return (
    <Layout title="Staff">
      <h1>Staff</h1>
      <Done done={done} />
      {issued && (
        <label class="notice good" data-address="/staff">
          {issued.link
            ? `Give ${issued.name} this link. It works once, within ${INVITATION_DAYS} days.`
            : `This is the token of ${issued.name}. It is shown only now.`}
          <input type="text" readonly value={issued.link ?? issued.token} />
        </label>
      )}
      <section class="card">
        {accounts.length === 0 ? (
          <p class="hint">
            Nobody has an account yet. Give each person their own, so that the audit trail shows who did what.
          </p>
        ) : (
          <Table label="Accounts" columns={["Name", "Signs in by", "Role"]}>
            {accounts
              .sort((a, b) => a.name.localeCompare(b.name))
              .map((account) => (
                <Row key={account.name} account={account} />
              ))}
          </Table>
        )}
      </section>
      {gateway.settings.singleSignOn && barred.length > 0 && <Removed barred={barred} />}
      {!gateway.settings.singleSignOn && <Policy isRequired={current.requiresSecondFactor()} />}
      <div class="halves">
        <Form action="/staff" class="card stack">
          <h2>Add someone</h2>
          <Field name="name" label="Name" hint="They sign in with it." maxLength={100} required />
          <div class="columns">
            <Choice name="role" label="Role" options={ROLE_OPTIONS} values={{ role: "front-desk" }} />
            <Choice name="invite" label="This is" options={gateway.settings.singleSignOn ? kinds.slice(1) : kinds} />
          </div>
          <div>
            <button type="submit" class="primary">
              Add
            </button>
          </div>
        </Form>
        <section class="card stack">
          <h2>Roles</h2>
          <dl class="facts">
            {Object.values(ROLE_WORDS).map(([name, may]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{may}</dd>
              </div>
            ))}
          </dl>
        </section>
      </div>
    </Layout>
  );
}

export function addStaffPages({ page, form }: Dashboard): void {
  page("/staff", LOOKS.staff, (visit) => staffPage(visit));
  // A secret is shown in the answer itself, since an address would keep it in the browser's history.
  form("/staff", addStaff, async (visit, fields) =>
    staffPage(visit, await addStaff.run(visit.gateway, visit.reply.request, fromForm(addStaff.input, fields))),
  );
  form("/staff/change", changeStaff, async (visit, fields) => {
    // The list of roles is in the same form, and only its own button saves it.
    const { renew, resetSecondFactor } = fields;
    const changes = fromForm(changeStaff.input, renew || resetSecondFactor ? { renew, resetSecondFactor } : fields);
    const issued = await changeStaff.run(
      visit.gateway,
      visit.reply.request,
      fields.name ?? "",
      changes,
      fields.version,
    );
    return changes.renew ? staffPage(visit, issued) : withDone("/staff", "saved");
  });
  form("/staff/policy", setStaffPolicy, async ({ gateway, reply }, fields) => {
    await setStaffPolicy.run(gateway, reply.request, fromForm(setStaffPolicy.input, fields));
    return withDone("/staff", "saved");
  });
  form("/staff/let-in", letStaffIn, async ({ gateway, reply }, { name = "" }) => {
    await letStaffIn.run(gateway, reply.request, name);
    return withDone("/staff", "saved");
  });
  form("/staff/remove", removeStaff, async ({ gateway, reply }, { name = "", version }) => {
    await removeStaff.run(gateway, reply.request, name, version);
    return withDone("/staff", "removed");
  });
}
