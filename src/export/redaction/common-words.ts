const words = (text: string): Set<string> => new Set(text.trim().split(/\s*,\s*/));

/** Values of user and host fields that name nobody, and that would take ordinary words with them. */
export const NOBODY = words(`
  system, local service, network service, localsystem, localservice, networkservice, local system,
  anonymous, anonymous logon, nt authority, nt service, builtin, workgroup, window manager, font driver host,
  users, guests, administrators, everyone, nobody, localhost, none, null, nil, unknown, undefined, n/a,
  backup operators, power users, remote desktop users, remote management users, event log readers,
  microsoft, windows, security, application, true, false, default, public, local, user, host, name, info, error, warn, warning, debug`);

/** Words that follow “user” or “host” in a sentence without being a name. */
export const PROSE = words(`
  a, an, the, this, that, is, was, has, had, have, are, were, be, does, did, can, cannot, could, may, must, will,
  would, should, not, no, and, or, but, if, to, from, for, in, on, at, of, by, as, with, without, via, when, while,
  who, which, because, already, still, now, successfully, just, it, its, id, ids, names, account, accounts, agent,
  login, logon, logoff, logout, log, logs, session, sessions, profile, data, input, interface, mode, space, request,
  requests, group, groups, rights, right, password, key, keys, token, list, record, settings, setting, service,
  services, process, file, files, directory, access, authentication, action, activity, context, configuration,
  config, policy, manager, slice, address, header, lookup, count, type, role, status, state, information, details,
  identity, credentials, registry, hive, object, down, up, unreachable, found, exists, set, sent, left, made, got,
  timeout, connection, application, version, cache, database, table, update, check, event, message, time, limit,
  quota, start, stop, runtime, notification, experience, device, controller, level, mapping, store, preferences,
  audit, security, defined, specific`);

/** First labels of host names that are not a computer's own name. */
export const SERVICE_LABELS = words(
  'www, api, app, go, mail, client, server, login, download, static, cdn, docs, support',
);
